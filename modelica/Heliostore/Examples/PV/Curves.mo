within Heliostore.Examples.PV;
model Curves "An SM110-24 at the test conditions, in weak light and hot"
  extends Modelica.Icons.Example;
  output SI.Voltage v = ramp.y "Terminal voltage";
  output SI.Current iStandard = max(standard.i, 0) "Current at 1000 W/m2 and 25 degC";
  output SI.Current iDim = max(dim.i, 0) "Current at 400 W/m2 and 25 degC";
  output SI.Current iHot = max(hot.i, 0) "Current at 1000 W/m2 and 60 degC";
  Modelica.Blocks.Sources.RealExpression ramp(y = 44*time) "Voltage"
    annotation (Placement(transformation(extent = {{-90, -80}, {-70, -60}})));
  Modelica.Blocks.Sources.Constant fullSun(k = 1000) "Irradiance"
    annotation (Placement(transformation(extent = {{-90, 56}, {-70, 76}})));
  Modelica.Blocks.Sources.Constant weakSun(k = 400) "Irradiance"
    annotation (Placement(transformation(extent = {{-90, -44}, {-70, -24}})));
  Modelica.Blocks.Sources.Constant cool(k = 298.15) "Cell temperature"
    annotation (Placement(transformation(extent = {{-90, 0}, {-70, 20}})));
  Modelica.Blocks.Sources.Constant warm(k = 333.15) "Cell temperature"
    annotation (Placement(transformation(extent = {{-30, 36}, {-10, 56}})));
  Heliostore.PV.Blocks.Curve hot "Hot module"
    annotation (Placement(transformation(extent = {{50, 50}, {70, 70}})));
  Heliostore.PV.Blocks.Curve standard "Module at the test conditions"
    annotation (Placement(transformation(extent = {{50, 0}, {70, 20}})));
  Heliostore.PV.Blocks.Curve dim "Module in weak light"
    annotation (Placement(transformation(extent = {{50, -50}, {70, -30}})));
equation
  connect(fullSun.y, hot.G)
    annotation (Line(points = {{-69, 66}, {50, 66}}, color = {0, 0, 127}));
  connect(fullSun.y, standard.G)
    annotation (Line(points = {{-69, 66}, {-50, 66}, {-50, 16}, {50, 16}}, color = {0, 0, 127}));
  connect(weakSun.y, dim.G)
    annotation (Line(points = {{-69, -34}, {50, -34}}, color = {0, 0, 127}));
  connect(warm.y, hot.TCell)
    annotation (Line(points = {{-9, 46}, {10, 46}, {10, 60}, {50, 60}}, color = {0, 0, 127}));
  connect(cool.y, standard.TCell)
    annotation (Line(points = {{-69, 10}, {50, 10}}, color = {0, 0, 127}));
  connect(cool.y, dim.TCell)
    annotation (Line(points = {{-69, 10}, {10, 10}, {10, -40}, {50, -40}}, color = {0, 0, 127}));
  connect(ramp.y, hot.v)
    annotation (Line(points = {{-69, -70}, {30, -70}, {30, 54}, {50, 54}}, color = {0, 0, 127}));
  connect(ramp.y, standard.v)
    annotation (Line(points = {{-69, -70}, {30, -70}, {30, 4}, {50, 4}}, color = {0, 0, 127}));
  connect(ramp.y, dim.v)
    annotation (Line(points = {{-69, -70}, {30, -70}, {30, -46}, {50, -46}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 1, Interval = 0.005, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>Light sets the current and heat lowers the voltage.</p>
</html>"));
end Curves;
