within Heliostore.Control.PowerFlow.Parts;
block ChargeStages "Bulk, absorption, float and equalisation"
  extends BaseClasses.PartialGuard;
  parameter SetPoints.Sealed setPoints "Thresholds for one cell"
    annotation (Dialog(group = "Charging"));
  parameter Boolean onOff = false "The regulator can only switch the array on and off"
    annotation (Dialog(group = "Charging"));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K") "Battery temperature"
    annotation (Placement(transformation(extent = {{-140, -90}, {-100, -50}})));
  Modelica.Blocks.Interfaces.BooleanInput connected "False after a deep discharge, which calls for an equalisation"
    annotation (Placement(transformation(origin = {0, -120}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
  Modelica.Blocks.Interfaces.IntegerOutput stage(start = Stage.bulk, fixed = true) "Charge stage"
    annotation (Placement(transformation(extent = {{100, -60}, {120, -40}})));
  SI.Voltage vSet "Voltage at which a cell is held";
protected
  constant SI.Voltage band = 1e-3 "A cell this close to its set-point has reached it";
  constant SI.Voltage rebulkGap = 0.03 "Least distance from float down to the return to bulk";
  parameter SI.Voltage vHigh = if onOff then setPoints.vOff else setPoints.vAbsorption "Voltage that ends bulk";
  parameter SI.Voltage vLow = if onOff then (setPoints.vOff + setPoints.vOn)/2 else setPoints.vFloat "Voltage of a full battery";
  parameter SI.Voltage vTop = if onOff then setPoints.vBoost else setPoints.vEqualise "Equalising voltage";
  parameter SI.Time holdTime = if onOff then 0 else setPoints.absorptionTime "Longest absorption";
  SI.Voltage shift "Temperature compensation";
  Real holding(unit = "1/h") "Current over capacity that the set-point allows";
  Real reached "Positive while the voltage is being held";
  Real refused "Positive while the battery itself takes no more than the tail current";
  Real progress "Positive when the present stage has done its work";
  Boolean done "The present stage ends";
  discrete SI.Time deadline "When the present stage ends at the latest";
  discrete SI.Time equaliseAfter "From when the next full charge is an equalisation";
initial equation
  pre(deadline) = time + holdTime;
  pre(equaliseAfter) = time + setPoints.equalisePeriod;
equation
  shift = setPoints.compensation*(Functions.clamp(T, 253.15, 323.15) - 298.15);
  vSet = shift + (if pre(stage) == Stage.floating then vLow elseif pre(stage) == Stage.equalise then vTop else vHigh);
  holding = max((1 - leak)*max(rate, 0) + gain*(vSet - vCell), 0);
  iAllowed = if enabled then min(iMax, capacityAh*(if onOff then holding else min(holding, setPoints.bulkRate))) else iMax;

  // One relation serves every stage, so the thresholds of the other stages cause no events.
  reached = vCell + rate*leak/gain + band - vSet;
  refused = setPoints.tailRate - iMax/capacityAh;
  progress = if not enabled or pre(stage) == Stage.equalise then -1
    elseif pre(stage) == Stage.bulk then max(reached, refused)
    elseif pre(stage) == Stage.absorption then max(min(reached, setPoints.tailRate - rate), refused)
    else min((if onOff then setPoints.vOn + shift else min(setPoints.vRebulk, vLow + shift - rebulkGap)) - vCell, -refused - setPoints.tailRate);
  done = progress > 0 or (time >= pre(deadline) and (pre(stage) == Stage.absorption or pre(stage) == Stage.equalise));
  stage = if not done then pre(stage)
    elseif pre(stage) == Stage.floating then Stage.bulk
    elseif pre(stage) <> Stage.bulk then Stage.floating
    elseif setPoints.equalisePeriod > 0 and time >= pre(equaliseAfter) then Stage.equalise
    else Stage.absorption;
  when stage == Stage.absorption then
    deadline = time + holdTime;
  elsewhen stage == Stage.equalise then
    deadline = time + setPoints.equaliseTime;
  elsewhen stage == Stage.floating then
    deadline = time;
  end when;
  when stage == Stage.equalise then
    equaliseAfter = time + setPoints.equalisePeriod;
  elsewhen not connected then
    equaliseAfter = time;
  end when;
  annotation (
    Documentation(info = "<html>
<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\">
<tr><th>Stage</th><th>Holds</th><th>Until</th></tr>
<tr><td>bulk</td><td>the current at <code>bulkRate</code> or less</td><td>the voltage reaches <code>vAbsorption</code></td></tr>
<tr><td>absorption</td><td><code>vAbsorption</code></td><td>the current at that voltage is under <code>tailRate</code>, or <code>absorptionTime</code> has passed</td></tr>
<tr><td>equalise</td><td><code>vEqualise</code></td><td><code>equaliseTime</code> has passed</td></tr>
<tr><td>float</td><td><code>vFloat</code></td><td>the voltage is under <code>vRebulk</code></td></tr>
</table>
<p>Equalisation replaces the first absorption after <code>equalisePeriod</code>, or after the load was cut off. A battery model whose voltage does not rise at the end of charge passes to float when its own limit says that it is full.</p>
<p>The charging voltages move by <code>compensation (T - 25&nbsp;&deg;C)</code> between -20 and 50&nbsp;&deg;C. <code>vRebulk</code> does not: it tells a discharge, and in the heat it would leave a half-empty battery on float.</p>
<p>An on/off regulator cannot limit the current. It charges until <code>vOff</code> and then cycles between <code>vOn</code> and <code>vOff</code>; the cycle is averaged, as a float at the middle of that band. It equalises at <code>vBoost</code>.</p>
</html>"));
end ChargeStages;
