within Heliostore.Loads;
model Power "Load that draws a given power"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  extends Icons.Load;
  parameter SI.Voltage vMin(min = 1e-6) = 1 "Voltage under which the load draws a constant current"
    annotation (Dialog(group = "Numerics"));
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Power to draw; negative feeds in"
    annotation (Placement(transformation(origin = {0, 80}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
equation
  i = power/max(v, vMin);
  annotation (
    Documentation(info = "<html>
<p><code>i = P/max(v, vMin)</code>. Written as <code>v i = P</code>, an idle load would have the false root <code>v = 0</code>, a short circuit. The source must be able to deliver the power. A collapsed root remains if <code>P/vMin</code> exceeds its short-circuit current, so set <code>vMin</code> to about half the working voltage of a large load.</p>
</html>"));
end Power;
