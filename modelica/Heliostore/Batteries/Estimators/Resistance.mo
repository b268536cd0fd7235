within Heliostore.Batteries.Estimators;
block Resistance "Internal resistance from steps of current"
  extends BaseClasses.PartialSampledEstimator;
  parameter Data.ModifiedThevenin data "Its resistance against the state of charge is used"
    annotation (
      choicesAllMatching = true,
      Dialog(group = "Battery"),
      Placement(transformation(origin = {-70, 80}, extent = {{-10, -10}, {10, 10}})));
  parameter Real minStepRate(unit = "1/h", min = 1e-6) = 0.05 "Smallest step of current over capacity that gives a measurement"
    annotation (Dialog(group = "Sampling"));
  Modelica.Blocks.Interfaces.RealOutput resistance(unit = "Ohm") "Latest dV/dI"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
protected
  parameter SI.Resistance rFull = cells*data.R*data.referenceAh/capacityAh "Resistance of the full battery";
  discrete SI.Resistance measured "Not the output itself, whose initial equation OpenModelica's FMUs lose";
  discrete SI.Voltage lastVoltage(start = 0, fixed = true);
  discrete SI.Current lastCurrent(start = 0, fixed = true);
  Boolean primed(start = false, fixed = true) "There is an earlier reading";
initial equation
  pre(measured) = rFull*(1 + data.emptyRise*(1 - socStart)^data.emptyExponent);
equation
  when reading then
    measured = if pre(primed) and abs(current - pre(lastCurrent)) >= minStepRate*capacityAh
      then (voltage - pre(lastVoltage))/(current - pre(lastCurrent)) else pre(measured);
    lastVoltage = voltage;
    lastCurrent = current;
    primed = true;
  end when;
  resistance = measured;
  soc = 1 - Heliostore.Functions.clamp((resistance/rFull - 1)/data.emptyRise, 0, 1)^(1/data.emptyExponent);
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "dV/dI")}),
    Documentation(info = "<html>
<p>Whenever the current steps between two readings, <code>R = dV/dI</code>, and the resistance law of <a href=\"modelica://Heliostore.Batteries.ModifiedThevenin\">ModifiedThevenin</a> is solved for the state of charge. The law must be fitted to the battery. Resistance changes little in the upper half of the charge, and much with age and temperature, so this is a warning of a low battery more than a gauge.</p>
</html>"));
end Resistance;
