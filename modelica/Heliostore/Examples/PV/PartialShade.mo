within Heliostore.Examples.PV;
model PartialShade "A module with a third of its cells in shade"
  extends Modelica.Icons.Example;
  output SI.Voltage v = ramp.y "Terminal voltage";
  output SI.Current i = shaded.i "Current";
  output SI.Power power = v*i "Power";
  Modelica.Blocks.Sources.Constant sun(k = 1000) "Irradiance"
    annotation (Placement(transformation(extent = {{-70, 30}, {-50, 50}})));
  Modelica.Blocks.Sources.Constant temperature(k = 298.15) "Cell temperature"
    annotation (Placement(transformation(extent = {{-70, -10}, {-50, 10}})));
  Modelica.Blocks.Sources.RealExpression ramp(y = 42*time) "Voltage"
    annotation (Placement(transformation(extent = {{-70, -50}, {-50, -30}})));
  Heliostore.PV.Blocks.ShadedCurve shaded "SM110-24 with three bypass diodes"
    annotation (Placement(transformation(extent = {{10, -20}, {50, 20}})));
equation
  connect(sun.y, shaded.G)
    annotation (Line(points = {{-49, 40}, {-20, 40}, {-20, 12}, {10, 12}}, color = {0, 0, 127}));
  connect(temperature.y, shaded.TCell)
    annotation (Line(points = {{-49, 0}, {10, 0}}, color = {0, 0, 127}));
  connect(ramp.y, shaded.v)
    annotation (Line(points = {{-49, -40}, {-20, -40}, {-20, -12}, {10, -12}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 1, Interval = 0.005, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The power has two peaks. At the higher one, near 23 V, the shaded substring is bypassed; at the lower one it limits the current of the whole module.</p>
</html>"));
end PartialShade;
