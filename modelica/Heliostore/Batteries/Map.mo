within Heliostore.Batteries;
model Map "Energy flow from maps of the final state of charge and the time to a limit"
  extends BaseClasses.PartialBattery(
    redeclare replaceable record Constants = Data.Map constrainedby Data.Map,
    stopsInTime = not pre(full),
    vEquilibrium = Heliostore.Functions.interpolate(charge, socNodes, data.restVoltage),
    vEquilibriumMean = Functions.tableMean(charge, socNodes, data.restVoltage));
  parameter SI.Time step(min = 1) = 3600 "Time for which the power is constant; the maps must have been built for it"
    annotation (Dialog(group = "Maps"));
protected
  constant Integer rows = 16;
  constant Integer columns = 6;
  constant Real tiny = 1e-9;
  constant Real edge = 1e-6 "A step that starts within this share of the window from a limit starts at it";
  parameter Real window = data.socMax - data.socMin "Usable share of the charge";
  parameter Real socNodes[rows] = {data.socMin + (j - 0.5)/rows*window for j in 1:rows}
    "State of charge of each row";
  parameter Real powerNodes[columns] = {((k - 0.5)/columns)^2 for k in 1:columns} "Power of each column, over the highest";
  // Both maps have a kink where a limit comes within the step; these forms of them are smooth.
  parameter Real chargeGain[rows, columns] = {{
    (data.finalSocCharge[j, k] - socNodes[j] + tiny)
    /(data.maxChargeRate*powerNodes[k]*min(data.limitTimeCharge[j, k], data.step)/3600 + tiny) for k in 1:columns} for j in 1:rows}
    "Charge stored per unit of energy";
  parameter Real chargeEnd[rows, columns] = {{
    socNodes[j] + chargeGain[j, k]*data.maxChargeRate*powerNodes[k]*data.limitTimeCharge[j, k]/3600 for k in 1:columns} for j in 1:rows}
    "State of charge at which a limit ends charging";
  parameter Real dischargeGain[rows, columns] = {{
    (socNodes[j] - data.finalSocDischarge[j, k] + tiny)
    /(data.maxDischargeRate*powerNodes[k]*min(data.limitTimeDischarge[j, k], data.step)/3600 + tiny) for k in 1:columns} for j in 1:rows}
    "Charge used per unit of energy";
  parameter Real dischargeEnd[rows, columns] = {{
    socNodes[j] - dischargeGain[j, k]*data.maxDischargeRate*powerNodes[k]*data.limitTimeDischarge[j, k]/3600 for k in 1:columns} for j in 1:rows}
    "State of charge at which a limit ends discharging";
  parameter SI.Voltage restVoltage[rows, 2] = {{data.restVoltage[j] for k in 1:2} for j in 1:rows}
    "As a table for bilinear";
  discrete SI.Time nextStep;
  discrete Real row "Place in the window at the start of the step";
  discrete SI.Voltage vStep "Cell voltage during the step";
  Boolean full "A limit has ended charging for this step";
  Boolean empty "A limit has ended discharging for this step";
  Boolean stepping = time >= pre(nextStep);
  Real power(unit = "1/h") = rate*vCell/data.nominalVoltage "Power over the present energy capacity";
  Real column = noEvent(if power > 0 then Functions.squareLawPosition(power/max(data.maxChargeRate, tiny), columns)
    elseif power < 0 then Functions.squareLawPosition(-power/max(data.maxDischargeRate, tiny), columns) else 0);
  Real chargeStop "State of charge at which a limit ends charging at this power";
  Real dischargeStop "State of charge at which a limit ends discharging at this power";
initial equation
  assert(abs(step - data.step) < 1e-6,
    "The battery's maps were built for another step. Build them for this one, or use the Tremblay model.");
  pre(nextStep) = time + step;
  pre(row) = (socStart - data.socMin)/window;
  pre(vStep) = Functions.bilinear(restVoltage, pre(row), 0);
  pre(full) = socStart >= data.socMax - edge*window;
  pre(empty) = socStart <= data.socMin + edge*window;
equation
  when stepping then
    nextStep = pre(nextStep) + step;
    row = (charge - data.socMin)/window;
    vStep = Functions.bilinear(restVoltage, row, 0);
  end when;
  full = if stepping then row >= 1 - edge else pre(full) or charge >= chargeStop;
  empty = if stepping then row <= edge else pre(empty) or charge <= dischargeStop;
  level = charge;
  vCell = pre(vStep);
  storedRate = noEvent(if power > 0 then power*Functions.bilinear(chargeGain, pre(row), column)
    elseif power < 0 then power*Functions.bilinear(dischargeGain, pre(row), column) else 0);
  chargeStop = noEvent(if power > 0 then min(Functions.bilinear(chargeEnd, pre(row), column), data.socMax) else 2);
  dischargeStop = noEvent(if power < 0 then max(Functions.bilinear(dischargeEnd, pre(row), column), data.socMin) else -1);
  chargeLimit = if pre(full) then 0 else data.maxChargeRate;
  dischargeLimit = if pre(empty) then 0 else data.maxDischargeRate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "map")}),
    Documentation(info = "<html>
<p>After Hern&aacute;ndez-Torres, Turpin, Roboam and Sareni (2016). For a grid of initial states of charge and constant powers, <a href=\"modelica://Heliostore.Batteries.Tremblay\">Tremblay</a> was run over one step. The maps hold the final state of charge and the time <code>td</code> at which a limit was reached, so that the energy exchanged is <code>P min(td, step)</code>.</p>
<p>This model takes the full power until <code>td</code> and then drops its limit to zero for the rest of the step. The state of charge moves evenly to the mapped value. It interpolates the change of charge per unit of energy and the state of charge at the limit, which are smooth where the maps themselves have a kink. Where the dynamic model tapers its current, <code>td</code> is the time that gives the same energy at full power.</p>
<p>The voltage is the rest voltage at the start of the step, so there is nothing to iterate. Steps count from the start of the simulation. A power that changes within a step is followed approximately. The maps are for 25 degC, and for one step length, from about ten minutes to an hour; any other <code>step</code> is refused.</p>
</html>"));
end Map;
