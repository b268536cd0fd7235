within Heliostore.PV;
model Tracer "Grounded electronic load that holds a generator at a voltage"
  extends Modelica.Electrical.Analog.Interfaces.TwoPin;
  Modelica.Blocks.Interfaces.RealInput vSet(unit = "V") "Voltage to hold"
    annotation (Placement(transformation(origin = {0, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  SI.Current i "Current taken from the generator";
equation
  v = vSet;
  i = p.i;
  n.v = 0;
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-90, 60}, {90, -60}}, lineColor = {0, 0, 255}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Line(points = {{-66, 36}, {10, 32}, {36, 20}, {52, -4}, {62, -44}}, color = {213, 94, 0}, thickness = 0.5),
      Text(extent = {{-150, 105}, {150, 65}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p><code>v = vSet</code>, whatever the current. Pin <code>n</code> is the circuit's ground, so add no other.</p>
</html>"));
end Tracer;
