within Heliostore.Parts;
model FuelCell "Fuel cell that runs when the battery is low"
  extends BaseClasses.PartialPart(committed = rule.fuelCellPower);
  input SI.Temperature TAmbient "Air temperature"
    annotation (Dialog(group = "Surroundings"));
  input Real fill(unit = "1") "The tank's fill"
    annotation (Dialog(group = "Surroundings"));
  input SI.Power plan = 0 "Power that it is told to give; 0 leaves it to its rule"
    annotation (Dialog(group = "Plan"));
  Hydrogen.GasPort gas "From the tank"
    annotation (Placement(transformation(origin = {-90, -10}, extent = {{-10, -10}, {10, 10}})));
  Hydrogen.FuelCellUnit unit "Stack and converter"
    annotation (Placement(transformation(origin = {-40, 0}, extent = {{-20, -20}, {20, 20}})));
  PV.Tracer supply(vSet = 48) "Its side of the bus"
    annotation (Placement(transformation(origin = {40, 0}, extent = {{-20, -20}, {20, 20}})));
  Control.Dispatch.FuelCellRule rule(final PFuelCellMax = unit.PMax, plan = plan) "When it runs"
    annotation (Placement(transformation(origin = {60, 70}, extent = {{-15, -15}, {15, 15}})));
equation
  rule.demand = terminal.demand.total;
  rule.solar = terminal.surplus + terminal.demand.total;
  rule.surplus = terminal.overflow + terminal.demand.total;
  rule.supply = terminal.margin - committed + terminal.demand.total;
  rule.soc = terminal.soc.total;
  rule.fill = fill;
  unit.power = rule.fuelCellPower;
  unit.running = rule.fuelCellRunning;
  unit.TAmbient = TAmbient;
  connect(unit.p, supply.p)
    annotation (Line(points = {{-60, 0}, {-70, 0}, {-70, 40}, {10, 40}, {10, 0}, {20, 0}}, color = {0, 0, 255}));
  connect(unit.n, supply.n)
    annotation (Line(points = {{-20, 0}, {-10, 0}, {-10, -40}, {70, -40}, {70, 0}, {60, 0}}, color = {0, 0, 255}));
  connect(unit.gas, gas)
    annotation (Line(points = {{-40, 20}, {-40, 92}, {-90, 92}, {-90, -10}}, color = {0, 0, 255}));
  annotation (
    defaultComponentName = "fuelCell",
    Icon(graphics = {
      Line(points = {{-56, -10}, {-80, -10}}, color = {0, 114, 178}),
      Rectangle(extent = {{-56, 44}, {56, -60}}, lineColor = {0, 114, 178}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Polygon(points = {{12, 34}, {-24, -14}, {-2, -14}, {-12, -50}, {24, 0}, {2, 0}, {12, 34}}, lineColor = {213, 94, 0}, fillColor = {230, 159, 0}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>For either bus. It follows the <a href=\"modelica://Heliostore.Control.Dispatch.FuelCellRule\">fuel cell rule</a>, and once called goes before the grid. Connect <code>gas</code> to a <a href=\"modelica://Heliostore.Hydrogen.Tank\">tank</a>, and give <code>fill</code> as that tank's.</p>
</html>"));
end FuelCell;
