within Heliostore.Control.Regulators.ChargeModes;
block Pulsed "Pulses of current with rests between them"
  extends PartialChargeMode;
  parameter Integer pulseSamples(min = 2) = 20 "Length of a pulse, in periods"
    annotation (Dialog(group = "Pulses"));
  parameter Integer restSamples(min = 0) = 10 "Length of a rest, in periods"
    annotation (Dialog(group = "Pulses"));
protected
  Integer phase(start = 0, fixed = true) "Periods since the pulse began";
equation
  when tick then
    phase = if pre(phase) + 1 >= pulseSamples + restSamples then 0 else pre(phase) + 1;
    stage = if pre(phase) >= pulseSamples then pre(stage) elseif v > vLimit - cells*band then Stage.absorption else Stage.bulk;
  end when;
  vSet = setPoints.vAbsorption;
  iLimit = if phase < pulseSamples then setPoints.bulkRate*capacityAh else 0;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "pulsed")}),
    Documentation(info = "<html>
<p>Current and voltage are limited during a pulse, and the converter is off during a rest. Whether the rests help depends on the battery model: one without diffusion gains nothing from them.</p>
</html>"));
end Pulsed;
