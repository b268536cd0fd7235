within Heliostore.Examples.Electronics;
model RegulatedSystem "An SM55, a buck and 25 Ah under the firmware: a whole charge and a deep discharge"
  extends Modelica.Icons.Example;
  parameter SI.Irradiance G(min = 0) = 1000 "Irradiance while the sun shines"
    annotation (Dialog(group = "Day"));
  parameter SI.Time sunset(min = 0) = 25200 "When the sun goes and the load starts"
    annotation (Dialog(group = "Day"));
  parameter SI.Time sunrise(min = 0) = 75600 "When the sun returns and the load stops"
    annotation (Dialog(group = "Day"));
  parameter SI.Power PLoad(min = 0) = 18 "Load in the dark"
    annotation (Dialog(group = "Day"));
  output SI.Voltage vBattery = battery.v "Battery voltage";
  output SI.Current iBattery = battery.i "Charging current";
  output Real soc(unit = "1") = battery.soc "State of charge";
  output SI.Energy charged(start = 0, fixed = true, nominal = 1e5) "Energy into the battery";
  Modelica.Blocks.Sources.RealExpression sun(y = if dark then 0 else G) "Irradiance"
    annotation (Placement(transformation(extent = {{-140, 0}, {-120, 20}})));
  Modelica.Blocks.Sources.Constant air(k = 302.15) "Temperature of the air and the battery"
    annotation (Placement(transformation(extent = {{-140, -80}, {-120, -60}})));
  Heliostore.PV.Array pv(redeclare Heliostore.PV.Data.SiemensSM55 data) "SM55"
    annotation (Placement(transformation(origin = {-90, -10}, extent = {{10, -10}, {-10, 10}}, rotation = 90)));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(C = 470e-6, v(start = 0, fixed = true)) "Input capacitor"
    annotation (Placement(transformation(origin = {-58, -10}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Converters.Averaged.Buck buck(steady = true, RSwitch = 0.85) "Converter"
    annotation (Placement(transformation(extent = {{-30, -30}, {10, 10}})));
  Loads.Power load "Load"
    annotation (Placement(transformation(origin = {40, -10}, extent = {{10, -10}, {-10, 10}}, rotation = 90)));
  Converters.Parts.Meter meter "Battery sensors"
    annotation (Placement(transformation(extent = {{60, 4}, {80, 24}})));
  Heliostore.Batteries.CIEMAT battery(cells = 6, capacityAh = 25, socStart = 0.6) "12 V battery"
    annotation (Placement(transformation(origin = {104, -10}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground ground "Ground"
    annotation (Placement(transformation(extent = {{-84, -64}, {-64, -44}})));
  Control.Regulators.Blocks.Firmware regulator(cells = battery.cells, capacityAh = battery.capacityAh) "Regulator"
    annotation (Placement(transformation(extent = {{100, 46}, {140, 86}})));
  Modelica.Blocks.Sources.RealExpression demand(y = if regulator.loadOn and dark then PLoad else 0) "Demand, unless it is cut off"
    annotation (Placement(transformation(extent = {{-4, 30}, {16, 50}})));
protected
  Boolean dark = time >= sunset and not time >= sunrise "Night";
equation
  der(charged) = max(meter.power, 0);
  connect(sun.y, pv.G)
    annotation (Line(points = {{-119, 10}, {-110, 10}, {-110, -4}, {-100, -4}}, color = {0, 0, 127}));
  connect(air.y, pv.TAmbient)
    annotation (Line(points = {{-119, -70}, {-110, -70}, {-110, -16}, {-100, -16}}, color = {0, 0, 127}));
  connect(air.y, battery.T)
    annotation (Line(points = {{-119, -70}, {130, -70}, {130, -10}, {115, -10}}, color = {0, 0, 127}));
  connect(air.y, regulator.T)
    annotation (Line(points = {{-119, -70}, {130, -70}, {130, 30}, {88, 30}, {88, 54}, {100, 54}}, color = {0, 0, 127}));
  connect(pv.p, buck.p1)
    annotation (Line(points = {{-90, 0}, {-90, 14}, {-42, 14}, {-42, 2}, {-30, 2}}, color = {0, 0, 255}));
  connect(capacitor.p, buck.p1)
    annotation (Line(points = {{-58, 0}, {-58, 14}, {-42, 14}, {-42, 2}, {-30, 2}}, color = {0, 0, 255}));
  connect(pv.n, ground.p)
    annotation (Line(points = {{-90, -20}, {-90, -36}, {-74, -36}, {-74, -44}}, color = {0, 0, 255}));
  connect(capacitor.n, ground.p)
    annotation (Line(points = {{-58, -20}, {-58, -36}, {-74, -36}, {-74, -44}}, color = {0, 0, 255}));
  connect(buck.n1, ground.p)
    annotation (Line(points = {{-30, -22}, {-42, -22}, {-42, -36}, {-74, -36}, {-74, -44}}, color = {0, 0, 255}));
  connect(buck.p2, meter.p)
    annotation (Line(points = {{10, 2}, {18, 2}, {18, 14}, {60, 14}}, color = {0, 0, 255}));
  connect(load.p, meter.p)
    annotation (Line(points = {{40, 0}, {40, 14}, {60, 14}}, color = {0, 0, 255}));
  connect(meter.n, battery.p)
    annotation (Line(points = {{80, 14}, {104, 14}, {104, 0}}, color = {0, 0, 255}));
  connect(buck.n2, battery.n)
    annotation (Line(points = {{10, -22}, {18, -22}, {18, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(load.n, battery.n)
    annotation (Line(points = {{40, -20}, {40, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(meter.reference, battery.n)
    annotation (Line(points = {{70, 4}, {70, -36}, {104, -36}, {104, -20}}, color = {0, 0, 255}));
  connect(demand.y, load.power)
    annotation (Line(points = {{17, 40}, {24, 40}, {24, -10}, {32, -10}}, color = {0, 0, 127}));
  connect(meter.v, regulator.v)
    annotation (Line(points = {{64, 24}, {64, 78}, {100, 78}}, color = {0, 0, 127}));
  connect(meter.i, regulator.i)
    annotation (Line(points = {{70, 24}, {70, 66}, {100, 66}}, color = {0, 0, 127}));
  connect(regulator.duty, buck.duty)
    annotation (Line(points = {{120, 86}, {120, 100}, {-36, 100}, {-36, -44}, {-10, -44}, {-10, -30}}, color = {0, 0, 127}));
  annotation (
    Diagram(coordinateSystem(extent = {{-150, -90}, {160, 110}})),
    experiment(StopTime = 79200, Interval = 198, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>In steady sun at 29 &deg;C the battery goes through bulk, absorption at 14.28 V and float at 13.48 V. A night with 18 W then lights the warning lamp and disconnects the load, which is reconnected once the sun has lifted the voltage again. Plot <code>regulator.stage</code>, <code>regulator.duty</code> and the lamps as well.</p>
</html>"));
end RegulatedSystem;
