within Heliostore.Batteries.Parts;
block Management "Management system: voltage, current and charge limits as two allowed currents"
  extends Modelica.Blocks.Icons.Block;
  parameter Real socMin(unit = "1", min = 0, max = 1) = 0 "State of charge at which discharge stops"
    annotation (Dialog(group = "State of charge"));
  parameter Real socMax(unit = "1", min = 0, max = 1) = 1 "State of charge at which charge stops"
    annotation (Dialog(group = "State of charge"));
  parameter Boolean overcharges = false "Let charging go on at socMax, as a gassing battery does"
    annotation (Dialog(group = "State of charge"));
  parameter SI.Time taperTime(min = 0.001) = 60 "Time constant with which the current dies away at either"
    annotation (Dialog(group = "State of charge"));
  parameter Real maxChargeRate(unit = "1/h", min = 0) = 1 "Highest charging current over capacity"
    annotation (Dialog(group = "Current"));
  parameter Real maxDischargeRate(unit = "1/h", min = 0) = 3 "Highest discharging current over capacity"
    annotation (Dialog(group = "Current"));
  Modelica.Blocks.Interfaces.RealInput level(unit = "1") "State of charge"
    annotation (Placement(transformation(origin = {-110, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput rateAtMaxVoltage(unit = "1/h") "Charging rate at which the voltage would reach its upper limit"
    annotation (Placement(transformation(origin = {-110, 0}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput rateAtMinVoltage(unit = "1/h") "Discharging rate at which the voltage would reach its lower limit"
    annotation (Placement(transformation(origin = {-110, -60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput chargeLimit(unit = "1/h") "Highest rate allowed in charge"
    annotation (Placement(transformation(origin = {110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput dischargeLimit(unit = "1/h") "Highest rate allowed in discharge"
    annotation (Placement(transformation(origin = {110, -40}, extent = {{-10, -10}, {10, 10}})));
equation
  chargeLimit = max(0, min(rateAtMaxVoltage,
    if overcharges then maxChargeRate else min(maxChargeRate, (socMax - level)*3600/taperTime)));
  dischargeLimit = max(0, min(min(maxDischargeRate, rateAtMinVoltage), (level - socMin)*3600/taperTime));
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "BMS")}),
    Documentation(info = "<html>
<p>Like a real management system, it tells the converter how much current it may push or draw. Each limit is the least of three: the current rating, the current that takes the cell to its voltage limit, and a current that dies away with <code>taperTime</code> at the edge of the allowed state of charge. Constant current followed by constant voltage comes out of that with no switching and no events.</p>
<p>Cells are taken as balanced, and there is no temperature limit.</p>
</html>"));
end Management;
