within Heliostore.Hydrogen;
model ElectrolyserUnit "Electrolyser with its converter and auxiliaries, for a DC bus"
  extends BaseClasses.Unit(PRated = 3600);
  final parameter SI.Power PStandby = stack.standbyPower "Power at the pins on standby";
  final parameter SI.Power PMin = stack.runningPower + Converters.PowerFlow.Curves.twoWayInput(
    stack.minimumLoad*PRated, converter.K0, converter.K1, converter.K2) "Least power at the pins while running";
  final parameter SI.Power PMax = stack.runningPower + Converters.PowerFlow.Curves.twoWayInput(
    PRated, converter.K0, converter.K1, converter.K2) "Highest power at the pins";
  Modelica.Blocks.Interfaces.BooleanInput ready "True on standby and while running"
    annotation (Placement(transformation(origin = {60, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Electrolyser stack(final scale = PRated/stack.PStack) "The stack"
    annotation (Placement(transformation(origin = {0, 60}, extent = {{-20, 20}, {20, -20}})));
  Loads.Power auxiliaries "Pumps and controls"
    annotation (Placement(transformation(origin = {0, -74}, extent = {{-10, 10}, {10, -10}})));
equation
  auxiliaries.power = min(power, stack.pAuxiliary);
  converter.power = if running then auxiliaries.power - power else 0;
  connect(converter.p1, stack.p)
    annotation (Line(points = {{-12, 0}, {-12, 16}, {-30, 16}, {-30, 60}, {-20, 60}}, color = {0, 0, 255}));
  connect(converter.n1, stack.n)
    annotation (Line(points = {{12, 0}, {12, 16}, {30, 16}, {30, 60}, {20, 60}}, color = {0, 0, 255}));
  connect(stack.gas, gas)
    annotation (Line(points = {{0, 72}, {0, 100}}, color = {0, 114, 178}, thickness = 0.5));
  connect(TAmbient, stack.TAmbient)
    annotation (Line(points = {{60, 110}, {60, 32}, {12, 32}, {12, 40}}, color = {0, 0, 127}));
  connect(running, stack.running)
    annotation (Line(points = {{0, -110}, {0, -90}, {64, -90}, {64, 26}, {0, 26}, {0, 40}}, color = {255, 0, 255}));
  connect(ready, stack.ready)
    annotation (Line(points = {{60, -110}, {60, -96}, {68, -96}, {68, 22}, {-12, 22}, {-12, 40}}, color = {255, 0, 255}));
  connect(p, auxiliaries.p)
    annotation (Line(points = {{-100, 0}, {-80, 0}, {-80, -74}, {-10, -74}}, color = {0, 0, 255}));
  connect(n, auxiliaries.n)
    annotation (Line(points = {{100, 0}, {80, 0}, {80, -74}, {10, -74}}, color = {0, 0, 255}));
  annotation (
    defaultComponentName = "electrolyser",
    Icon(graphics = {
      Ellipse(extent = {{-44, -2}, {-16, -30}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{6, 22}, {46, -18}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{-38, 68}, {8, 22}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Draws <code>power</code> from the bus. The auxiliaries take their part, and the converter passes the rest to the <a href=\"modelica://Heliostore.Hydrogen.Electrolyser\">stack</a>. The caller asks for <code>PStandby</code> on standby, and for <code>PMin</code> to <code>PMax</code> while it runs. A cold stack takes its rated power at a higher voltage and a lower current.</p>
</html>"));
end ElectrolyserUnit;
