within Heliostore.Examples.Electronics;
model BoostSystem "550 W through a boost into a 36 V bank: a whole charge and a deep discharge"
  extends Modelica.Icons.Example;
  parameter SI.Irradiance GNoon(min = 0) = 1000 "Irradiance at noon"
    annotation (Dialog(group = "Day"));
  parameter SI.Duration daylight(min = 1) = 43200 "Time from sunrise, at the start, to sunset"
    annotation (Dialog(group = "Day"));
  parameter SI.Power PLoad(min = 0) = 400 "Load from sunset on"
    annotation (Dialog(group = "Day"));
  output SI.Power pvPower = pv.power "Power from the array";
  output SI.Power pvAvailable = pv.pMax "Power at the maximum power point";
  output SI.Voltage vBattery = battery.v "Battery voltage";
  output Real soc(unit = "1") = battery.soc "State of charge";
  output SI.Energy charged(start = 0, fixed = true, nominal = 1e6) "Energy into the battery";
  Modelica.Blocks.Sources.RealExpression sun(y = GNoon*sin(Modelica.Constants.pi*min(time/daylight, 1))) "Irradiance"
    annotation (Placement(transformation(extent = {{-160, 0}, {-140, 20}})));
  Modelica.Blocks.Sources.Constant air(k = 298.15) "Temperature of the air and the battery"
    annotation (Placement(transformation(extent = {{-160, -80}, {-140, -60}})));
  Heliostore.PV.Array pv(parallel = 5) "Five SM110-24"
    annotation (Placement(transformation(origin = {-110, -10}, extent = {{10, -10}, {-10, 10}}, rotation = 90)));
  Converters.Parts.Meter pvMeter "Array sensors"
    annotation (Placement(transformation(extent = {{-90, 4}, {-70, 24}})));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(C = 9e-3, v(start = 0, fixed = true)) "Input capacitor"
    annotation (Placement(transformation(origin = {-52, -10}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Converters.Averaged.Boost boost(steady = true, f = 100e3, L = 6.6e-6, C = 9e-3) "Converter"
    annotation (Placement(transformation(extent = {{-30, -30}, {10, 10}})));
  Loads.Power load "Load"
    annotation (Placement(transformation(origin = {40, -10}, extent = {{10, -10}, {-10, 10}}, rotation = 90)));
  Converters.Parts.Meter batteryMeter "Battery sensors"
    annotation (Placement(transformation(extent = {{60, 4}, {80, 24}})));
  Heliostore.Batteries.CIEMAT battery(cells = 18, capacityAh = 92, socStart = 0.35) "Three 12 V batteries"
    annotation (Placement(transformation(origin = {104, -10}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground ground "Ground"
    annotation (Placement(transformation(extent = {{-90, -64}, {-70, -44}})));
  replaceable Control.Trackers.PerturbAndObserve tracker(period = supervisor.period, dutyMax = 0.5, dutyStart = 0.2) constrainedby Control.Trackers.PartialTracker(period = supervisor.period, dutyMax = 0.5, dutyStart = 0.2) "Tracker"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-50, 50}, {-30, 70}})));
  Control.Regulators.Supervisor supervisor(period = 5, socFull = 0.9) "Supervisor"
    annotation (Placement(transformation(extent = {{105, 55}, {135, 85}})));
  Modelica.Blocks.Sources.RealExpression demand(y = if supervisor.loadOn and time >= daylight then PLoad else 0) "Demand, unless it is shed"
    annotation (Placement(transformation(extent = {{-4, 30}, {16, 50}})));
equation
  der(charged) = max(batteryMeter.power, 0);
  connect(sun.y, pv.G)
    annotation (Line(points = {{-139, 10}, {-130, 10}, {-130, -4}, {-120, -4}}, color = {0, 0, 127}));
  connect(air.y, pv.TAmbient)
    annotation (Line(points = {{-139, -70}, {-130, -70}, {-130, -16}, {-120, -16}}, color = {0, 0, 127}));
  connect(air.y, battery.T)
    annotation (Line(points = {{-139, -70}, {130, -70}, {130, -10}, {115, -10}}, color = {0, 0, 127}));
  connect(pv.p, pvMeter.p)
    annotation (Line(points = {{-110, 0}, {-110, 14}, {-90, 14}}, color = {0, 0, 255}));
  connect(pvMeter.n, capacitor.p)
    annotation (Line(points = {{-70, 14}, {-52, 14}, {-52, 0}}, color = {0, 0, 255}));
  connect(pvMeter.n, boost.p1)
    annotation (Line(points = {{-70, 14}, {-38, 14}, {-38, 2}, {-30, 2}}, color = {0, 0, 255}));
  connect(pv.n, ground.p)
    annotation (Line(points = {{-110, -20}, {-110, -36}, {-80, -36}, {-80, -44}}, color = {0, 0, 255}));
  connect(pvMeter.reference, ground.p)
    annotation (Line(points = {{-80, 4}, {-80, -44}}, color = {0, 0, 255}));
  connect(capacitor.n, ground.p)
    annotation (Line(points = {{-52, -20}, {-52, -36}, {-80, -36}, {-80, -44}}, color = {0, 0, 255}));
  connect(boost.n1, ground.p)
    annotation (Line(points = {{-30, -22}, {-38, -22}, {-38, -36}, {-80, -36}, {-80, -44}}, color = {0, 0, 255}));
  connect(boost.p2, batteryMeter.p)
    annotation (Line(points = {{10, 2}, {18, 2}, {18, 14}, {60, 14}}, color = {0, 0, 255}));
  connect(load.p, batteryMeter.p)
    annotation (Line(points = {{40, 0}, {40, 14}, {60, 14}}, color = {0, 0, 255}));
  connect(batteryMeter.n, battery.p)
    annotation (Line(points = {{80, 14}, {104, 14}, {104, 0}}, color = {0, 0, 255}));
  connect(boost.n2, battery.n)
    annotation (Line(points = {{10, -22}, {18, -22}, {18, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(load.n, battery.n)
    annotation (Line(points = {{40, -20}, {40, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(batteryMeter.reference, battery.n)
    annotation (Line(points = {{70, 4}, {70, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(demand.y, load.power)
    annotation (Line(points = {{17, 40}, {24, 40}, {24, -10}, {32, -10}}, color = {0, 0, 127}));
  connect(pvMeter.v, tracker.v)
    annotation (Line(points = {{-86, 24}, {-86, 66}, {-50, 66}}, color = {0, 0, 127}));
  connect(pvMeter.i, tracker.i)
    annotation (Line(points = {{-80, 24}, {-80, 60}, {-50, 60}}, color = {0, 0, 127}));
  connect(tracker.duty, boost.duty)
    annotation (Line(points = {{-30, 60}, {-20, 60}, {-20, 32}, {-34, 32}, {-34, -44}, {-10, -44}, {-10, -30}}, color = {0, 0, 127}));
  connect(batteryMeter.v, supervisor.v)
    annotation (Line(points = {{64, 24}, {64, 79}, {105, 79}}, color = {0, 0, 127}));
  connect(batteryMeter.power, supervisor.surplus)
    annotation (Line(points = {{76, 24}, {76, 73}, {105, 73}}, color = {0, 0, 127}));
  connect(pvMeter.power, supervisor.pvPower)
    annotation (Line(points = {{-74, 24}, {-74, 84}, {50, 84}, {50, 67}, {105, 67}}, color = {0, 0, 127}));
  connect(battery.soc, supervisor.soc)
    annotation (Line(points = {{93, -4}, {88, -4}, {88, 61}, {105, 61}}, color = {0, 0, 127}));
  connect(supervisor.backOff, tracker.backOff)
    annotation (Line(points = {{135, 79}, {146, 79}, {146, 98}, {-62, 98}, {-62, 54}, {-50, 54}}, color = {255, 0, 255}));
  annotation (
    Diagram(coordinateSystem(extent = {{-170, -90}, {160, 110}})),
    experiment(StopTime = 64800, Interval = 144, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>A clear day fills the bank. The tracker follows the maximum power point until the battery reaches 43.2 V, and then backs off. From sunset 400 W empty the bank, until the supervisor sheds the load at 30 %.</p>
<p>The tracker steps every 5 s, far more slowly than the converter settles, so the converter is <code>steady</code>.</p>
</html>"));
end BoostSystem;
