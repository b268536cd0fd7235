within Heliostore.Examples.Plants;
model HydrogenSeasons "Five clear days fill the tank, and five dark ones empty it"
  extends Modelica.Icons.Example;
  Heliostore.Systems.HydrogenHybrid home(battery(capacityAh = 100), tank(V = 1, fillStart = 0.1)) "4.4 kW of modules and a small tank"
    annotation (Placement(transformation(extent = {{0, -40}, {80, 40}})));
  Modelica.Blocks.Sources.RealExpression sun(y = (if time < 5*day then 900 else 30)*max(-cos(2*Modelica.Constants.pi*time/day), 0)) "Irradiance"
    annotation (Placement(transformation(extent = {{-80, 20}, {-60, 40}})));
  Modelica.Blocks.Sources.Constant air(k = 288.15) "Temperature"
    annotation (Placement(transformation(extent = {{-80, -10}, {-60, 10}})));
  Modelica.Blocks.Sources.Constant consumers(k = 200) "Demand"
    annotation (Placement(transformation(extent = {{-80, -45}, {-60, -25}})));
  output Real soc(unit = "1") = home.soc "State of charge";
  output SI.Pressure pressure = home.tankPressure "Pressure in the tank";
  output SI.Energy electrolysed = home.electrolyserEnergy "Taken by the electrolyser";
  output SI.Energy returned = home.fuelCellEnergy "Given back by the fuel cell";
  output SI.Energy served = home.servedEnergy "Given to the load";
protected
  constant SI.Time day = 86400;
equation
  connect(sun.y, home.G)
    annotation (Line(points = {{-59, 30}, {-4, 30}}, color = {0, 0, 127}));
  connect(air.y, home.TAmbient)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, 10}, {-4, 10}}, color = {0, 0, 127}));
  connect(air.y, home.TBattery)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, -10}, {-4, -10}}, color = {0, 0, 127}));
  connect(consumers.y, home.demand)
    annotation (Line(points = {{-59, -35}, {-30, -35}, {-30, -30}, {-4, -30}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 864000, Interval = 1800, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>A year in small. The electrolyser works around noon until the tank reaches 10 bar. In the dark the battery goes first; then the fuel cell starts and stops between its two states of charge, until the tank is down to 1.3 bar.</p>
</html>"));
end HydrogenSeasons;
