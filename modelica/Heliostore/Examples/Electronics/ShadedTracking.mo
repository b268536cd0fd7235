within Heliostore.Examples.Electronics;
model ShadedTracking "A tracker meets a shadow"
  extends Modelica.Icons.Example;
  parameter Real shadow(unit = "1", min = 0, max = 1) = 0.7 "Share of the light that one substring loses"
    annotation (Dialog(group = "Shade"));
  parameter SI.Time shadowTime(min = 0) = 100 "When the shadow arrives"
    annotation (Dialog(group = "Shade"));
  output SI.Power power = module.power "Power from the module";
  output SI.Voltage v = module.v "Voltage of the module";
  Modelica.Blocks.Sources.Constant sun(k = 1000) "Irradiance"
    annotation (Placement(transformation(extent = {{-96, 40}, {-76, 60}})));
  Modelica.Blocks.Sources.Constant air(k = 273.15) "Ambient temperature"
    annotation (Placement(transformation(extent = {{-96, -60}, {-76, -40}})));
  Heliostore.PV.Module module(substrings = 3, shade = {0, 0, shadow*Functions.clamp(time - shadowTime, 0, 1)}) "SM110-24"
    annotation (Placement(transformation(origin = {-56, 0}, extent = {{10, -10}, {-10, 10}}, rotation = 90)));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(C = 470e-6, v(start = 35, fixed = true)) "Input capacitor"
    annotation (Placement(transformation(origin = {6, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Converters.Parts.Meter meter "Sensors"
    annotation (Placement(transformation(extent = {{-34, 14}, {-14, 34}})));
  Converters.Averaged.Buck buck(steady = true, RSwitch = 0.05) "Converter"
    annotation (Placement(transformation(extent = {{26, -20}, {66, 20}})));
  Modelica.Electrical.Analog.Sources.ConstantVoltage battery(V = 12) "Battery"
    annotation (Placement(transformation(origin = {88, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground ground "Ground"
    annotation (Placement(transformation(extent = {{-34, -60}, {-14, -40}})));
  replaceable Control.Trackers.Sweep tracker(step = 0.004, dutyMin = 0.25, dutyStart = 0.3) constrainedby Control.Trackers.PartialTracker(step = 0.004, dutyMin = 0.25, dutyStart = 0.3) "Tracker"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{20, 60}, {40, 80}})));
  Modelica.Blocks.Sources.BooleanExpression never(y = false) "The battery takes everything"
    annotation (Placement(transformation(extent = {{-14, 40}, {6, 60}})));
equation
  connect(sun.y, module.G)
    annotation (Line(points = {{-75, 50}, {-72, 50}, {-72, 6}, {-66, 6}}, color = {0, 0, 127}));
  connect(air.y, module.TAmbient)
    annotation (Line(points = {{-75, -50}, {-72, -50}, {-72, -6}, {-66, -6}}, color = {0, 0, 127}));
  connect(module.p, meter.p)
    annotation (Line(points = {{-56, 10}, {-56, 24}, {-34, 24}}, color = {0, 0, 255}));
  connect(meter.n, capacitor.p)
    annotation (Line(points = {{-14, 24}, {6, 24}, {6, 10}}, color = {0, 0, 255}));
  connect(meter.n, buck.p1)
    annotation (Line(points = {{-14, 24}, {20, 24}, {20, 12}, {26, 12}}, color = {0, 0, 255}));
  connect(module.n, ground.p)
    annotation (Line(points = {{-56, -10}, {-56, -28}, {-24, -28}, {-24, -40}}, color = {0, 0, 255}));
  connect(meter.reference, ground.p)
    annotation (Line(points = {{-24, 14}, {-24, -40}}, color = {0, 0, 255}));
  connect(capacitor.n, ground.p)
    annotation (Line(points = {{6, -10}, {6, -28}, {-24, -28}, {-24, -40}}, color = {0, 0, 255}));
  connect(buck.n1, ground.p)
    annotation (Line(points = {{26, -12}, {20, -12}, {20, -28}, {-24, -28}, {-24, -40}}, color = {0, 0, 255}));
  connect(buck.p2, battery.p)
    annotation (Line(points = {{66, 12}, {88, 12}, {88, 10}}, color = {0, 0, 255}));
  connect(buck.n2, battery.n)
    annotation (Line(points = {{66, -12}, {88, -12}, {88, -10}}, color = {0, 0, 255}));
  connect(meter.v, tracker.v)
    annotation (Line(points = {{-30, 34}, {-30, 76}, {20, 76}}, color = {0, 0, 127}));
  connect(meter.i, tracker.i)
    annotation (Line(points = {{-24, 34}, {-24, 70}, {20, 70}}, color = {0, 0, 127}));
  connect(never.y, tracker.backOff)
    annotation (Line(points = {{7, 50}, {12, 50}, {12, 64}, {20, 64}}, color = {255, 0, 255}));
  connect(tracker.duty, buck.duty)
    annotation (Line(points = {{40, 70}, {72, 70}, {72, -34}, {46, -34}, {46, -20}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 370, Interval = 0.37, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>After 100 s a shadow covers a third of the module, and the tracker is left on the lower of two peaks. The sweep at 300 s finds the higher one. Choose another <code>tracker</code> to see it stay where it is.</p>
</html>"));
end ShadedTracking;
