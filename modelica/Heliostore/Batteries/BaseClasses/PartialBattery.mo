within Heliostore.Batteries.BaseClasses;
partial model PartialBattery "Pins, charge balance, limits, heat and ageing of any battery"
  extends Modelica.Electrical.Analog.Interfaces.OnePort(i(start = 0, nominal = totalCapacityAh/100));
  extends Icons.Battery;
  parameter Integer cells(min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Size"));
  parameter Real capacityAh(unit = "A.h", min = 1e-6) = 100 "Rated capacity of one string"
    annotation (Dialog(group = "Size"));
  parameter Integer parallel(min = 1) = 1 "Strings in parallel"
    annotation (Dialog(group = "Size"));
  parameter Real socStart(unit = "1", min = 0, max = 1) = 0.8 "State of charge at the start"
    annotation (Dialog(group = "Start"));
  parameter Boolean ages = false "Let capacity fade and charge leak; wear is counted either way"
    annotation (Dialog(group = "Ageing"));
  parameter Boolean replaced = true "Fit a new battery at the end of life"
    annotation (Dialog(group = "Ageing"));
  parameter Boolean useHeatBalance = false "Let the cells warm and cool; T is then that of the surroundings"
    annotation (Dialog(group = "Heat"));
  parameter SI.Power PHeater(min = 0) = 0 "Heater that a charger feeds in the cold; it switches the heat balance on"
    annotation (Dialog(group = "Heat"));
  parameter Boolean useHeatPort = false "Take the surroundings from heatPort in place of T"
    annotation (Evaluate = true, Dialog(group = "Heat"));
  replaceable record Constants = Data.Cell constrainedby Data.Cell "Kind of record that the model needs; choose a product in data"
    annotation (choicesAllMatching = true, Dialog(tab = "Advanced", enable = false));
  parameter Constants data "Constants of one cell; choose a product, or edit them"
    annotation (
      choicesAllMatching = true,
      Dialog(group = "Cell"),
      Placement(transformation(origin = {-70, 70}, extent = {{-10, -10}, {10, 10}})));
  final parameter Real totalCapacityAh(unit = "A.h") = parallel*capacityAh "Rated capacity of all strings";
  final parameter SI.Voltage nominalVoltage = cells*data.nominalVoltage "Nominal voltage at the pins";
  final parameter SI.Energy nominalEnergy = 3600*totalCapacityAh*nominalVoltage "Rated energy";
  final parameter Boolean managed = data.managed "The limits replace a regulator's charge stages and load disconnect";
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Temperature of the cells, or with a heat balance of their surroundings"
    annotation (Placement(transformation(origin = {0, 110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Blocks.Interfaces.RealOutput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(origin = {-60, -110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Blocks.Interfaces.RealOutput iChargeMax(unit = "A") "Highest charging current allowed now"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Blocks.Interfaces.RealOutput iDischargeMax(unit = "A") "Highest discharging current allowed now, as a magnitude"
    annotation (Placement(transformation(origin = {60, -110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Thermal.HeatTransfer.Interfaces.HeatPort_a heatPort(final T = heatBalance.TAround, final Q_flow = -heatBalance.released) if useHeatPort
    "The surroundings"
    annotation (Placement(transformation(origin = {-60, 110}, extent = {{-10, -10}, {10, 10}})));
  Parts.HeatBalance heatBalance(
    final enabled = useHeatBalance or PHeater > 0,
    final C = data.heatCapacity*nominalEnergy/3600,
    final G = data.heatLoss*nominalEnergy/3600,
    heat = v*i - cells*vEquilibrium*presentCapacityAh*netRate) "Warming of the cells"
    annotation (Placement(transformation(origin = {-70, -60}, extent = {{-10, -10}, {10, 10}})));
  Parts.Protection protection(
    final TChargeMin = data.TChargeMin,
    final TDischargeMin = data.TDischargeMin,
    final TMax = data.TMax,
    final derating = data.derating,
    final iStandby = data.standbyRate*totalCapacityAh,
    final socMin = data.socMin,
    final iHeater = PHeater/nominalVoltage,
    T = TCells,
    level = level) "Limits of temperature, own consumption and heater"
    annotation (Placement(transformation(origin = {70, -60}, extent = {{-10, -10}, {10, 10}})));
  Parts.Ageing ageing(
    final nominalEnergy = nominalEnergy,
    final cycleLife = data.cycleLife,
    final cycleDepth = data.cycleDepth,
    final calendarLifeYears = data.calendarLifeYears,
    final endOfLifeCapacity = if ages then data.endOfLifeCapacity else 1,
    final selfDischargePerMonth = if ages then data.selfDischargePerMonth else 0,
    final replaced = replaced,
    final depthStress = data.depthStress,
    final knee = data.knee,
    final filmShare = data.filmShare,
    final fullStress = data.fullStress,
    final sulphation = data.sulphation,
    final calendarDoubling = data.calendarDoubling,
    final TSlowest = data.TSlowest,
    final resistanceRise = data.resistanceRise,
    power = presentCapacityAh*(if managed then v*rate else nominalVoltage*netRate),
    soc = soc,
    T = TCells) "Wear, fade and self-discharge"
    annotation (Placement(transformation(origin = {70, 70}, extent = {{-10, -10}, {10, 10}})));
  Real charge(unit = "1", start = socStart, fixed = true, nominal = 1) "Charge held, over the present capacity";
  Real level(unit = "1") "State of charge before it is bounded to 0..1";
  SI.Voltage vCell "Voltage of one cell";
  Real rate(unit = "1/h") "Current into the cells over the present capacity";
  SI.Temperature TCells = heatBalance.T "Temperature of the cells";
  SI.Current heaterCurrent = Heliostore.Functions.clamp(i, 0, protection.heating) "Part of the charging current that feeds the heater";
  SI.Energy storedEnergy = 3600*presentCapacityAh*charge*cells*vEquilibriumMean "Integral of the rest voltage over the charge held";
protected
  SI.TemperatureDifference dT = TCells - 298.15 "Temperature above 25 degC";
  Real presentCapacityAh(unit = "A.h") = totalCapacityAh*data.capacityFactor*ageing.usableCapacity;
  parameter SI.Voltage vEquilibriumEmpty = data.nominalVoltage "Rest voltage of an empty cell";
  parameter SI.Voltage vEquilibriumFull = vEquilibriumEmpty "Rest voltage of a full cell";
  SI.Voltage vEquilibrium = vEquilibriumEmpty + (vEquilibriumFull - vEquilibriumEmpty)*charge "Rest voltage of a cell";
  SI.Voltage vEquilibriumMean = (vEquilibriumEmpty + vEquilibrium)/2 "Its mean from empty to the charge held";
  Real storedRate(unit = "1/h") "What the model makes of rate: the change of charge that it causes";
  Boolean stopsInTime = false "An event will stop the charge before the battery is full";
  Real fillable(unit = "1") = if stopsInTime then 1 else Heliostore.Functions.clamp(1000*(1.001 - charge), 0, 1) "0 when full";
  Real netRate(unit = "1/h") "Change of charge, all losses included";
  Real chargeLimit(unit = "1/h") "Highest rate allowed in charge";
  Real dischargeLimit(unit = "1/h") "Highest rate allowed in discharge";
equation
  v = cells*vCell;
  rate = (i - heaterCurrent - protection.standby)/presentCapacityAh;
  if not useHeatPort then
    heatBalance.TAround = T;
  end if;
  // Current forced into a full battery is lost. A solver's trial step past the event that prevents it must lose none.
  netRate = min(storedRate, 0)
    + max(storedRate, 0)*data.chargeEfficiency*fillable
    - 3600*ageing.selfDischargeRate*soc;
  der(charge) = netRate/3600;
  soc = Heliostore.Functions.clamp(level, 0, 1);
  iChargeMax = protection.chargeShare*(presentCapacityAh*chargeLimit + protection.standby) + protection.heating;
  iDischargeMax = protection.dischargeShare*max(presentCapacityAh*dischargeLimit - protection.standby, 0);
  annotation (
    defaultComponentName = "battery",
    Documentation(info = "<html>
<p>Current is positive when charging. The voltage is an explicit, continuous function of the current that never falls as the current rises; it may be constant.</p>
<h4>What the caller must guarantee</h4>
<p>Keep <code>-iDischargeMax &lt;= i &lt;= iChargeMax</code>. Then the state of charge, the voltage and the current stay within the limits in <code>data</code>, and power rises with current, so that a requested power has one solution. Both limits follow from the states and the temperature alone and close no algebraic loop. <a href=\"modelica://Heliostore.Batteries.PowerDrive\">PowerDrive</a> obeys them.</p>
<p>A current that ignores the limits is still taken. What is forced into a full battery is lost; what is forced out of an empty one takes <code>level</code> below zero and must be paid back.</p>
<h4>Scaling and ageing</h4>
<p>A model sees one cell and the <code>rate</code>, which is current over capacity, so series and parallel scaling are exact. A faded battery behaves like one with fewer strings: its capacity and current limits fall and its resistance rises. A replacement starts at the state of charge of the old battery.</p>
<p>Lead-acid wears by the charge that it stores and gives, so gassing is no cycle. A managed battery wears by the energy through its cells.</p>
<h4>Heat and own consumption</h4>
<p>The management system and the heater lie inside the pins, so the energy at the pins includes them. What goes in there and does not raise <code>storedEnergy</code> is heat. With <code>useHeatPort</code>, that heat flows to the port, at once or through the heat balance, and <code>T</code> is not used: bind it to any value.</p>
<h4>Writing a model</h4>
<p>Give equations for <code>vCell</code>, <code>level</code>, <code>storedRate</code>, <code>chargeLimit</code> and <code>dischargeLimit</code>, and read the temperature from <code>TCells</code> or <code>dT</code>. Where the rest voltage is not the nominal one, bind <code>vEquilibriumEmpty</code> and <code>vEquilibriumFull</code>, or for a curve <code>vEquilibrium</code> and its mean.</p>
</html>"));
end PartialBattery;
