within Heliostore.Batteries.Estimators;
block RestPrediction "Open-circuit voltage predicted from the first five minutes of a rest"
  extends BaseClasses.PartialRestEstimator;
  parameter Real gain(unit = "1", min = 0) = 2.3428571 "Whole relaxation after the first minute, over that until the fifth: 1.64/0.7"
    annotation (Dialog(group = "Rest"));
  Modelica.Blocks.Interfaces.RealOutput vPredicted(unit = "V") "Predicted open-circuit voltage"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
protected
  discrete SI.Voltage vOneMinute(start = 0, fixed = true);
equation
  when reading then
    vOneMinute = if rested >= 60 and pre(rested) < 60 then vCell else pre(vOneMinute);
    fresh = rested >= 300 and pre(rested) < 300;
    vOpen = if fresh then vOneMinute + gain*(vCell - vOneMinute) else pre(vOpen);
  end when;
  vPredicted = cells*vOpen;
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "V1, V5")}),
    Documentation(info = "<html>
<p>After Aylor: <code>Voc = V1 + 1.64 (V5 - V1)/0.7</code>, from the readings one and five minutes into a rest. It assumes that the voltage relaxes with the logarithm of time, as lead-acid's does, and it multiplies the sensor's noise. Keep <code>period</code> well under a minute.</p>
</html>"));
end RestPrediction;
