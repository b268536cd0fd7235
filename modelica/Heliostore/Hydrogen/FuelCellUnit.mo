within Heliostore.Hydrogen;
model FuelCellUnit "Fuel cell with its converter, for a DC bus"
  extends BaseClasses.Unit(PRated = 1200);
  final parameter SI.Power PMax = Converters.PowerFlow.Curves.quadraticOutput(
    PRated, converter.K0, converter.K1, converter.K2) "Highest power at the pins";
  FuelCell stack(final scale = PRated/stack.PStack, storesHeat = false) "The stack"
    annotation (Placement(transformation(origin = {0, 60}, extent = {{-20, 20}, {20, -20}})));
equation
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
  connect(power, converter.power)
    annotation (Line(points = {{-60, -110}, {-60, -80}, {44, -80}, {44, -20}, {24, -20}}, color = {0, 0, 127}));
  annotation (
    defaultComponentName = "fuelCell",
    Icon(graphics = {
      Polygon(points = {{16, 76}, {-34, 10}, {-3, 10}, {-16, -40}, {34, 30}, {3, 30}, {16, 76}}, lineColor = {213, 94, 0}, fillColor = {230, 159, 0}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Gives <code>power</code> to the bus; the <a href=\"modelica://Heliostore.Hydrogen.FuelCell\">stack</a> also covers the converter's loss and its own auxiliaries. The caller asks for no more than <code>PMax</code>, and for nothing unless it runs. The stack's temperature settles at once.</p>
</html>"));
end FuelCellUnit;
