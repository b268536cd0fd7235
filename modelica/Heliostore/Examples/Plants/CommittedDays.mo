within Heliostore.Examples.Plants;
model CommittedDays "One day brighter than its forecast, and one darker"
  extends Modelica.Icons.Example;
  Heliostore.Systems.GridPlant plant(battery(data(socMin = 0.3, socMax = 0.9), socStart = 0.3)) "3.42 MW with one container"
    annotation (Placement(transformation(extent = {{0, -40}, {80, 40}})));
  Modelica.Blocks.Sources.RealExpression sun(y = (if time < day then 1000 else 200)*daylight) "Irradiance"
    annotation (Placement(transformation(extent = {{-80, 20}, {-60, 40}})));
  Modelica.Blocks.Sources.Constant air(k = 298.15) "Temperature"
    annotation (Placement(transformation(extent = {{-80, -10}, {-60, 10}})));
  Modelica.Blocks.Sources.RealExpression announced(y = 1.6e6*daylight) "The same forecast for both days"
    annotation (Placement(transformation(extent = {{-80, -40}, {-60, -20}})));
  output SI.Power available = plant.farmPower "What the farm could give";
  output SI.Power exported = -plant.commitment.exchanged "What the grid gets";
  output SI.Power low = plant.commitment.low "Lower edge of the band";
  output SI.Power high = plant.commitment.high "Upper edge of the band";
  output Real soc(unit = "1") = plant.soc "State of charge";
  output SI.Time failed = plant.failureTime "Time under the band";
protected
  constant SI.Time day = 86400;
  Real daylight(unit = "1") = max(-cos(2*Modelica.Constants.pi*time/day), 0) "Height of the sun";
equation
  connect(sun.y, plant.G)
    annotation (Line(points = {{-59, 30}, {-4, 30}}, color = {0, 0, 127}));
  connect(air.y, plant.TAmbient)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, 10}, {-4, 10}}, color = {0, 0, 127}));
  connect(air.y, plant.TBattery)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, -10}, {-4, -10}}, color = {0, 0, 127}));
  connect(announced.y, plant.forecast)
    annotation (Line(points = {{-59, -30}, {-4, -30}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 172800, Interval = 600, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>On the first day the battery takes what lies above the band until it is full, and the rest is curtailed. On the second it lifts the export to the band until it is empty, and then the commitment fails.</p>
</html>"));
end CommittedDays;
