within Heliostore.Examples.Batteries;
model OneCycle "Any battery on one cycle of power"
  extends Modelica.Icons.Example;
  replaceable Heliostore.Batteries.Tremblay battery(cells = 4, capacityAh = 82, socStart = 0.9, T = 298.15)
    constrainedby Heliostore.Batteries.BaseClasses.PartialBattery "Choose another model here"
    annotation (
      choicesAllMatching = true,
      Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.PowerDrive drive
    annotation (Placement(transformation(origin = {0, -10}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Electrical.Analog.Basic.Ground ground
    annotation (Placement(transformation(origin = {30, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Sources.RealExpression demand(y = if time < 18000 then -240 elseif time < 25200 then 0 else 240) "Five hours out, two of rest, then in"
    annotation (Placement(transformation(origin = {-50, -40}, extent = {{-10, -10}, {10, 10}})));
  output SI.Voltage v = battery.v "Voltage";
  output Real soc = battery.soc "State of charge";
  output SI.Power power = drive.power "Power into the battery";
equation
  connect(battery.p, drive.p)
    annotation (Line(points = {{-10, 30}, {-30, 30}, {-30, -10}, {-10, -10}}, color = {0, 0, 255}));
  connect(battery.n, drive.n)
    annotation (Line(points = {{10, 30}, {30, 30}, {30, -10}, {10, -10}}, color = {0, 0, 255}));
  connect(drive.n, ground.p)
    annotation (Line(points = {{10, -10}, {30, -10}, {30, -30}}, color = {0, 0, 255}));
  connect(battery.iChargeMax, drive.iChargeMax)
    annotation (Line(points = {{0, 19}, {0, 1}}, color = {0, 0, 127}));
  connect(battery.iDischargeMax, drive.iDischargeMax)
    annotation (Line(points = {{6, 19}, {6, 1}}, color = {0, 0, 127}));
  connect(demand.y, drive.request)
    annotation (Line(points = {{-39, -40}, {0, -40}, {0, -21}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 50400, Interval = 120, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The demand is more than the battery can meet in either direction, so the management system ends both halves. Replace <code>battery</code> to see what another model makes of it.</p>
</html>"));
end OneCycle;
