within Heliostore.Examples.Electronics;
partial model PartialBench "A switched and an averaged converter with one source and equal loads"
  extends Modelica.Icons.Example;
  parameter SI.Voltage V(min = 0) = 17.4 "Source voltage"
    annotation (Dialog(group = "Operating point"));
  parameter Real D(unit = "1", min = 0, max = 1) = 0.5 "Duty"
    annotation (Dialog(group = "Operating point"));
  parameter SI.Resistance R(min = 1e-3) = 10 "Load"
    annotation (Dialog(group = "Operating point"));
  output SI.Voltage vSwitched = switched.v2 "Output voltage, with ripple";
  output SI.Voltage vAveraged = averaged.v2 "Mean output voltage";
  output SI.Current iSwitched = switched.iL "Inductor current, with ripple";
  output SI.Current iAveraged = averaged.iL "Mean inductor current";
  replaceable Converters.Switched.Buck switched constrainedby Converters.BaseClasses.PartialConverter "Switched converter"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-20, 30}, {20, 70}})));
  replaceable Converters.Averaged.Buck averaged(f = switched.f, L = switched.L, C = switched.C, RInductor = switched.RInductor, RSwitch = switched.RSwitch, RDiode = switched.RDiode, VDiode = switched.VDiode, v2Start = switched.v2Start)
    constrainedby Converters.BaseClasses.PartialAveraged(f = switched.f, L = switched.L, C = switched.C, RInductor = switched.RInductor, RSwitch = switched.RSwitch, RDiode = switched.RDiode, VDiode = switched.VDiode, v2Start = switched.v2Start) "The same converter, averaged"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-20, -50}, {20, -10}})));
  Modelica.Electrical.Analog.Sources.ConstantVoltage source(final V = V) "Source"
    annotation (Placement(transformation(origin = {-80, 10}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Resistor switchedLoad(final R = R) "Load"
    annotation (Placement(transformation(origin = {50, 50}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Resistor averagedLoad(final R = R) "Load"
    annotation (Placement(transformation(origin = {50, -30}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground ground "Ground"
    annotation (Placement(transformation(extent = {{-90, -80}, {-70, -60}})));
  Modelica.Blocks.Sources.Constant duty(final k = D) "Duty"
    annotation (Placement(transformation(extent = {{-50, -90}, {-30, -70}})));
equation
  connect(source.p, switched.p1)
    annotation (Line(points = {{-80, 20}, {-80, 62}, {-20, 62}}, color = {0, 0, 255}));
  connect(source.p, averaged.p1)
    annotation (Line(points = {{-80, 20}, {-80, 30}, {-56, 30}, {-56, -18}, {-20, -18}}, color = {0, 0, 255}));
  connect(source.n, ground.p)
    annotation (Line(points = {{-80, 0}, {-80, -60}}, color = {0, 0, 255}));
  connect(averaged.n1, ground.p)
    annotation (Line(points = {{-20, -42}, {-80, -42}, {-80, -60}}, color = {0, 0, 255}));
  connect(switched.n1, averaged.n1)
    annotation (Line(points = {{-20, 38}, {-40, 38}, {-40, -42}, {-20, -42}}, color = {0, 0, 255}));
  connect(switched.p2, switchedLoad.p)
    annotation (Line(points = {{20, 62}, {50, 62}, {50, 60}}, color = {0, 0, 255}));
  connect(switched.n2, switchedLoad.n)
    annotation (Line(points = {{20, 38}, {50, 38}, {50, 40}}, color = {0, 0, 255}));
  connect(averaged.p2, averagedLoad.p)
    annotation (Line(points = {{20, -18}, {50, -18}, {50, -20}}, color = {0, 0, 255}));
  connect(averaged.n2, averagedLoad.n)
    annotation (Line(points = {{20, -42}, {50, -42}, {50, -40}}, color = {0, 0, 255}));
  connect(duty.y, averaged.duty)
    annotation (Line(points = {{-29, -80}, {0, -80}, {0, -50}}, color = {0, 0, 127}));
  connect(duty.y, switched.duty)
    annotation (Line(points = {{-29, -80}, {86, -80}, {86, 16}, {0, 16}, {0, 30}}, color = {0, 0, 127}));
  annotation (
    Documentation(info = "<html>
<p>The averaged converter takes the parameters of the switched one. Raise <code>R</code> to see discontinuous conduction.</p>
</html>"));
end PartialBench;
