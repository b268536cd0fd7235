within Heliostore.Batteries.Parts;
block Lag "First-order lag that starts at rest"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Time tau(min = 0.001) = 60 "Time constant"
    annotation (Dialog(group = "Lag"));
  parameter Boolean settled = false "Stay at zero, since the model takes this transient as over at once"
    annotation (Dialog(group = "Lag"));
  Modelica.Blocks.Interfaces.RealInput u(unit = "1/h") "Current over capacity"
    annotation (Placement(transformation(origin = {-110, 0}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput y(unit = "1/h", start = 0, fixed = true, nominal = 30) "The same, delayed"
    annotation (Placement(transformation(origin = {110, 0}, extent = {{-10, -10}, {10, 10}})));
equation
  der(y) = if settled then 0 else (u - y)/tau;
  annotation (
    Icon(graphics = {Line(points = {{-80, -60}, {-60, 10}, {-20, 50}, {80, 56}}, color = {0, 0, 127}, smooth = Smooth.Bezier)}),
    Documentation(info = "<html>
<p><code>tau dy/dt = u - y</code>. With <code>tau = R C</code>, <code>y</code> is the current in the resistor of a parallel RC section, so the section's voltage is <code>R y</code>. A rate of about 30/h would make that as large as a cell's voltage, hence the nominal value: a solver need not follow a transient that hardly shows at the pins.</p>
</html>"));
end Lag;
