within Heliostore.Batteries.Parts;
block Management "Management system: voltage, current and charge limits as two allowed currents"
  extends Modelica.Blocks.Icons.Block;
  parameter Real socMin(unit = "1", min = 0, max = 1) = 0 "State of charge at which discharge stops"
    annotation (Dialog(group = "State of charge"));
  parameter Real socMax(unit = "1", min = 0, max = 1) = 1 "State of charge at which charge stops"
    annotation (Dialog(group = "State of charge"));
  parameter Boolean overcharges = false "Let charging go on at socMax, as a gassing battery does"
    annotation (Dialog(group = "State of charge"));
  parameter SI.Time taperTime(min = 0) = 60 "Time constant with which the current dies away at either; 0 stops it at once"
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
  Boolean armed "An event will stop the current at either limit";
protected
  constant Real gap = 0.002 "State of charge by which the battery must leave a limit before the current may flow again";
  parameter Boolean tapers = taperTime > 0 "Otherwise the current stops at an event";
  parameter Real taperRate(unit = "1/h") = 3600/max(taperTime, 0.001) "Rate for each unit of charge that is left";
  Boolean stopped(start = false, fixed = true) "The battery stands at a limit";
  Real upper = if overcharges then -1 else 2*level - socMin - socMax "Positive if the nearer limit is the upper one";
  Real beyond = max(if overcharges then -1 else level - socMax, socMin - level) "Distance past the nearer limit";
equation
  stopped = (if tapers then -1 else beyond + (if pre(stopped) then gap else 0)) >= 0;
  armed = not (tapers or overcharges or pre(stopped));
  chargeLimit = if pre(stopped) and noEvent(upper > 0) then 0 else max(0, min(rateAtMaxVoltage,
    if overcharges or not tapers then maxChargeRate else min(maxChargeRate, (socMax - level)*taperRate)));
  dischargeLimit = if pre(stopped) and noEvent(upper <= 0) then 0 else max(0, min(rateAtMinVoltage,
    if tapers then min(maxDischargeRate, (level - socMin)*taperRate) else maxDischargeRate));
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "BMS")}),
    Documentation(info = "<html>
<p>Like a real management system, it tells the converter how much current it may push or draw. Each limit is the least of three: the current rating, the current that takes the cell to its voltage limit, and a current that dies away with <code>taperTime</code> at the edge of the allowed state of charge. Constant current followed by constant voltage comes out of that with no switching. With <code>taperTime = 0</code> an event stops the current at the edge instead, which is quicker over years.</p>
<p>Cells are taken as balanced. <a href=\"modelica://Heliostore.Batteries.Parts.Protection\">Protection</a> adds the limits of temperature.</p>
</html>"));
end Management;
