within Heliostore.Examples.Systems;
model CloudyWeek "Two clear days, three dark ones, and the recovery"
  extends Modelica.Icons.Example;
  replaceable Heliostore.Systems.StandAlone home "550 W of modules on a 36 V bank"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{0, -40}, {80, 40}})));
  Modelica.Blocks.Sources.RealExpression sun(y = (if time >= 2*day and time < 5*day then 40 else 900)*max(-cos(angle), 0)) "Irradiance"
    annotation (Placement(transformation(extent = {{-80, 20}, {-60, 40}})));
  Modelica.Blocks.Sources.RealExpression air(y = 288.15 - 5*cos(angle)) "Temperature"
    annotation (Placement(transformation(extent = {{-80, -10}, {-60, 10}})));
  Modelica.Blocks.Sources.RealExpression consumers(y = 70 - 40*sin(angle)) "Demand, highest in the evening"
    annotation (Placement(transformation(extent = {{-80, -40}, {-60, -20}})));
  output Real soc(unit = "1") = home.soc "State of charge";
  output SI.Energy spilled = home.spilledEnergy "Sun that nothing could take";
  output SI.Energy served = home.servedEnergy "Given to the load";
  output SI.Energy shed = home.shedEnergy "Withheld from the load";
protected
  constant SI.Time day = 86400;
  SI.Angle angle = 2*Modelica.Constants.pi*time/day "Time of day, from midnight";
equation
  connect(sun.y, home.G)
    annotation (Line(points = {{-59, 30}, {-4, 30}}, color = {0, 0, 127}));
  connect(air.y, home.TAmbient)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, 10}, {-4, 10}}, color = {0, 0, 127}));
  connect(air.y, home.TBattery)
    annotation (Line(points = {{-59, 0}, {-30, 0}, {-30, -10}, {-4, -10}}, color = {0, 0, 127}));
  connect(consumers.y, home.demand)
    annotation (Line(points = {{-59, -30}, {-4, -30}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 604800, Interval = 600, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>On the clear days the controller passes through bulk, absorption and float. Under the clouds the battery runs down until the load is cut off. Plot <code>home.batteryVoltage</code> and <code>home.stage</code> beside the outputs.</p>
</html>"));
end CloudyWeek;
