within Heliostore.Parts;
model Electrolyser "Electrolyser that runs on surplus"
  extends BaseClasses.PartialPart(committed = -rule.electrolyserPower);
  input SI.Temperature TAmbient "Air temperature"
    annotation (Dialog(group = "Surroundings"));
  input Real fill(unit = "1") "The tank's fill"
    annotation (Dialog(group = "Surroundings"));
  Hydrogen.GasPort gas "To the tank"
    annotation (Placement(transformation(origin = {90, -10}, extent = {{-10, -10}, {10, 10}})));
  Hydrogen.ElectrolyserUnit unit "Stack, converter and auxiliaries"
    annotation (Placement(transformation(origin = {-40, 0}, extent = {{-20, -20}, {20, 20}})));
  PV.Tracer supply(vSet = 48) "Its side of the bus"
    annotation (Placement(transformation(origin = {40, 0}, extent = {{-20, -20}, {20, 20}})));
  Control.Dispatch.ElectrolyserRule rule(
    final PStandby = unit.PStandby, final PElectrolyserMin = unit.PMin, final PElectrolyserMax = unit.PMax) "When it runs"
    annotation (Placement(transformation(origin = {60, 70}, extent = {{-15, -15}, {15, 15}})));
equation
  rule.demand = terminal.demand.total;
  rule.solar = terminal.surplus + terminal.demand.total;
  rule.surplus = terminal.overflow + terminal.demand.total;
  rule.soc = terminal.soc.total;
  rule.fill = fill;
  unit.power = rule.electrolyserPower;
  unit.running = rule.electrolyserRunning;
  unit.ready = rule.electrolyserReady;
  unit.TAmbient = TAmbient;
  connect(unit.p, supply.p)
    annotation (Line(points = {{-60, 0}, {-70, 0}, {-70, 40}, {10, 40}, {10, 0}, {20, 0}}, color = {0, 0, 255}));
  connect(unit.n, supply.n)
    annotation (Line(points = {{-20, 0}, {-10, 0}, {-10, -40}, {70, -40}, {70, 0}, {60, 0}}, color = {0, 0, 255}));
  connect(unit.gas, gas)
    annotation (Line(points = {{-40, 20}, {-40, 92}, {90, 92}, {90, -10}}, color = {0, 0, 255}));
  annotation (
    defaultComponentName = "electrolyser",
    Icon(graphics = {
      Line(points = {{56, -10}, {80, -10}}, color = {0, 114, 178}),
      Rectangle(extent = {{-56, 44}, {56, -60}}, lineColor = {0, 114, 178}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Ellipse(extent = {{-34, -22}, {-12, -44}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{4, -4}, {34, -34}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{-28, 30}, {6, -4}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>For either bus. It follows the <a href=\"modelica://Heliostore.Control.Dispatch.ElectrolyserRule\">electrolyser rule</a> on the sun and wind of both buses, and never draws on the battery, a generator or the grid. Connect <code>gas</code> to a <a href=\"modelica://Heliostore.Hydrogen.Tank\">tank</a>, and give <code>fill</code> as that tank's.</p>
</html>"));
end Electrolyser;
