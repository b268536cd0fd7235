within Heliostore.Batteries.Blocks;
model Charger "A battery under a current that gives way to a highest voltage"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput current(unit = "A", start = 0) "Current, positive to charge"
    annotation (Placement(transformation(origin = {-110, 0}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput voltage(unit = "V", start = 14.4) "Voltage that a charging current may not exceed"
    annotation (Placement(transformation(origin = {-110, -60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Temperature"
    annotation (Placement(transformation(origin = {-110, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput v(unit = "V") "Voltage"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput i(unit = "A") "Current, positive when charging"
    annotation (Placement(transformation(origin = {110, 20}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(origin = {110, -20}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput charge(unit = "C", start = 0, fixed = true, nominal = 3600) "Integral of the current"
    annotation (Placement(transformation(origin = {110, -60}, extent = {{-10, -10}, {10, 10}})));
  replaceable Heliostore.Batteries.LeadAcid battery(T = T) constrainedby BaseClasses.PartialBattery(T = T) "The battery"
    annotation (
      choicesAllMatching = true,
      Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  constant Real gain(unit = "1/(V.h)") = 0.3 "Further current over capacity, for each volt that a cell has to spare";
  Parts.CurrentDrive source(current = min(current, max(i + gain*battery.totalCapacityAh*(voltage - v)/battery.cells, 0)))
    annotation (Placement(transformation(origin = {0, -10}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Electrical.Analog.Basic.Ground ground
    annotation (Placement(transformation(origin = {30, -40}, extent = {{-10, -10}, {10, 10}})));
equation
  v = battery.v;
  i = battery.i;
  soc = battery.soc;
  der(charge) = i;
  connect(battery.p, source.p)
    annotation (Line(points = {{-10, 30}, {-30, 30}, {-30, -10}, {-10, -10}}, color = {0, 0, 255}));
  connect(battery.n, source.n)
    annotation (Line(points = {{10, 30}, {30, 30}, {30, -10}, {10, -10}}, color = {0, 0, 255}));
  connect(source.n, ground.p)
    annotation (Line(points = {{10, -10}, {30, -10}, {30, -30}}, color = {0, 0, 255}));
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "CC CV")}),
    Documentation(info = "<html>
<p>A laboratory supply: constant current, and constant voltage once that is reached. It ignores the battery's own limits. Fits replay the absorption stages of a log with it.</p>
</html>"));
end Charger;
