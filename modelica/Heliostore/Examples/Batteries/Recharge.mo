within Heliostore.Examples.Batteries;
model Recharge "A lead-acid battery on a three-stage mains charger"
  extends Modelica.Icons.Example;
  parameter SI.Temperature T = 298.15 "Temperature"
    annotation (Dialog(group = "Battery"));
  replaceable Heliostore.Batteries.LeadAcid battery(socStart = 0.3, T = T)
    constrainedby Heliostore.Batteries.BaseClasses.PartialBattery "Choose another model here"
    annotation (
      choicesAllMatching = true,
      Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Control.PowerFlow.Parts.ChargeStages stages(
    cells = battery.cells,
    capacityAh = battery.totalCapacityAh,
    v = battery.v,
    i = battery.i,
    iMax = battery.iChargeMax,
    T = T,
    connected = true) "The charger's logic"
    annotation (Placement(transformation(origin = {-60, -40}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Parts.CurrentDrive charger(current = stages.iAllowed)
    annotation (Placement(transformation(origin = {0, -10}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Electrical.Analog.Basic.Ground ground
    annotation (Placement(transformation(origin = {30, -40}, extent = {{-10, -10}, {10, 10}})));
  output SI.Voltage v = battery.v "Voltage";
  output SI.Current i = battery.i "Current";
  output Real soc = battery.soc "State of charge";
  output SI.Time bulkTime(start = 0, fixed = true, nominal = 3600) "Time spent in bulk";
  output SI.Time absorptionTime(start = 0, fixed = true, nominal = 3600) "Time spent in absorption";
equation
  der(bulkTime) = if stages.stage == Heliostore.Control.PowerFlow.Parts.Stage.bulk then 1 else 0;
  der(absorptionTime) = if stages.stage == Heliostore.Control.PowerFlow.Parts.Stage.absorption then 1 else 0;
  connect(battery.p, charger.p)
    annotation (Line(points = {{-10, 30}, {-30, 30}, {-30, -10}, {-10, -10}}, color = {0, 0, 255}));
  connect(battery.n, charger.n)
    annotation (Line(points = {{10, 30}, {30, 30}, {30, -10}, {10, -10}}, color = {0, 0, 255}));
  connect(charger.n, ground.p)
    annotation (Line(points = {{10, -10}, {30, -10}, {30, -30}}, color = {0, 0, 255}));
  annotation (
    experiment(StopTime = 43200, Interval = 120, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>Bulk at C/5, absorption at 14.4&nbsp;V and float. Bulk ends at about 85&nbsp;% of the charge, and two hours of absorption do not fill the battery. Change <code>stages.setPoints</code> to see what does.</p>
</html>"));
end Recharge;
