within Heliostore.Control.Regulators.ChargeModes;
block ThreeStage "Bulk, absorption and float, with optional equalisation"
  extends PartialChargeMode;
  parameter Boolean equalises = false "Equalise at intervals and after a deep discharge; for flooded cells only"
    annotation (Dialog(group = "Equalisation"));
protected
  Boolean held(start = false, fixed = true) "The voltage is at the limit of the stage";
  Boolean due(start = false, fixed = true) "The next charge ends in an equalisation";
  discrete SI.Voltage vTarget(start = 0, fixed = true) "Limit of the stage that is being left or kept";
  discrete SI.Time elapsed(start = 0, fixed = true) "Time counted in this stage";
  discrete SI.Time equalised(start = 0, fixed = true) "When the last equalisation ended";
equation
  when tick then
    vTarget = min(cells*((if pre(stage) == Stage.equalise then setPoints.vEqualise else setPoints.vAbsorption) + shift), VCeiling);
    held = v > vTarget - cells*band;
    stage = if v < cells*(setPoints.vRebulk + shift) then Stage.bulk
      elseif pre(stage) == Stage.bulk and v >= vTarget then (if pre(due) then Stage.equalise else Stage.absorption)
      elseif pre(stage) == Stage.absorption and ((held and i < setPoints.tailRate*capacityAh) or pre(elapsed) + period >= setPoints.absorptionTime) then Stage.floating
      elseif pre(stage) == Stage.equalise and pre(elapsed) + period >= setPoints.equaliseTime then Stage.floating
      elseif pre(stage) == Stage.floating and pre(due) then Stage.bulk
      else pre(stage);
    elapsed = if stage <> pre(stage) then 0
      elseif stage == Stage.equalise and not held then pre(elapsed)
      else pre(elapsed) + period;
    equalised = if pre(stage) == Stage.equalise and stage == Stage.floating then time else pre(equalised);
    due = setPoints.equalisePeriod > 0 and not (pre(stage) == Stage.equalise and stage == Stage.floating)
      and (pre(due) or depleted or time - equalised >= setPoints.equalisePeriod);
  end when;
  vSet = if stage == Stage.floating then setPoints.vFloat elseif stage == Stage.equalise then setPoints.vEqualise else setPoints.vAbsorption;
  iLimit = setPoints.bulkRate*capacityAh;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "3 stages")}),
    Documentation(info = "<html>
<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\">
<tr><th>Stage</th><th>Limit, 12 V at 25 &deg;C</th><th>Ends</th></tr>
<tr><td>bulk</td><td>C/5</td><td>when the voltage first reaches 14.4 V</td></tr>
<tr><td>absorption</td><td>14.4 V</td><td>under C/100, or after 2 h</td></tr>
<tr><td>float</td><td>13.6 V</td><td>under 12.6 V</td></tr>
<tr><td>equalisation, if due</td><td>14.7 V</td><td>after 2 h at that voltage</td></tr>
</table>
<p>A small current ends absorption only while the voltage is held, so a cloud is not taken for a full battery. Any stage returns to bulk under 12.6 V. If <code>setPoints.equalisePeriod</code> is not zero, equalisation takes the place of absorption after that time and after a deep discharge. Flooded cells equalise at 15.3 V, which needs a voltage sensor that reads beyond it.</p>
</html>"));
end ThreeStage;
