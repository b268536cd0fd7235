within Heliostore.Examples.PV;
model ModelsOverADay "Four models through a clear day, over their rated powers"
  extends Modelica.Icons.Example;
  output Real singleDiodeYield(unit = "1") = singleDiode.pMax/singleDiode.array.PRated "Single diode";
  output Real twoDiodeYield(unit = "1") = twoDiode.pMax/twoDiode.array.PRated "Two diodes";
  output Real linearYield(unit = "1") = linear.pMax/linear.array.PRated "Linear";
  output Real logarithmicYield(unit = "1") = logarithmic.pMax/logarithmic.array.PRated "Logarithmic";
  Modelica.Blocks.Sources.RealExpression sun(y = 1000*sin(Modelica.Constants.pi*time/43200)) "Irradiance"
    annotation (Placement(transformation(extent = {{-80, 56}, {-60, 76}})));
  Modelica.Blocks.Sources.Constant air(k = 293.15) "Ambient temperature"
    annotation (Placement(transformation(extent = {{-80, -76}, {-60, -56}})));
  Heliostore.PV.Blocks.MaximumPower singleDiode "SM110-24"
    annotation (Placement(transformation(extent = {{30, 50}, {50, 70}})));
  Heliostore.PV.Blocks.MaximumPower twoDiode(redeclare Heliostore.PV.TwoDiodeArray array) "SM55"
    annotation (Placement(transformation(extent = {{30, 10}, {50, 30}})));
  Heliostore.PV.Blocks.MaximumPower linear(redeclare Heliostore.PV.LinearArray array) "PW6-110"
    annotation (Placement(transformation(extent = {{30, -30}, {50, -10}})));
  Heliostore.PV.Blocks.MaximumPower logarithmic(redeclare Heliostore.PV.LogarithmicArray array) "FI72-6P"
    annotation (Placement(transformation(extent = {{30, -70}, {50, -50}})));
equation
  connect(sun.y, singleDiode.G)
    annotation (Line(points = {{-59, 66}, {30, 66}}, color = {0, 0, 127}));
  connect(sun.y, twoDiode.G)
    annotation (Line(points = {{-59, 66}, {-20, 66}, {-20, 26}, {30, 26}}, color = {0, 0, 127}));
  connect(sun.y, linear.G)
    annotation (Line(points = {{-59, 66}, {-20, 66}, {-20, -14}, {30, -14}}, color = {0, 0, 127}));
  connect(sun.y, logarithmic.G)
    annotation (Line(points = {{-59, 66}, {-20, 66}, {-20, -54}, {30, -54}}, color = {0, 0, 127}));
  connect(air.y, singleDiode.TAmbient)
    annotation (Line(points = {{-59, -66}, {0, -66}, {0, 54}, {30, 54}}, color = {0, 0, 127}));
  connect(air.y, twoDiode.TAmbient)
    annotation (Line(points = {{-59, -66}, {0, -66}, {0, 14}, {30, 14}}, color = {0, 0, 127}));
  connect(air.y, linear.TAmbient)
    annotation (Line(points = {{-59, -66}, {0, -66}, {0, -26}, {30, -26}}, color = {0, 0, 127}));
  connect(air.y, logarithmic.TAmbient)
    annotation (Line(points = {{-59, -66}, {30, -66}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 43200, Interval = 300, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The models agree within a few percent in strong sun and part in weak light.</p>
</html>"));
end ModelsOverADay;
