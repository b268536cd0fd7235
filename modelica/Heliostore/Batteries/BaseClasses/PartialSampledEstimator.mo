within Heliostore.Batteries.BaseClasses;
partial block PartialSampledEstimator "An estimator that reads its sensors on a clock"
  extends PartialEstimator;
  parameter SI.Time period(min = 0.001) = 5 "Time between readings"
    annotation (Dialog(group = "Sampling"));
protected
  discrete SI.Time nextReading;
  Boolean reading = time >= pre(nextReading);
initial equation
  pre(nextReading) = time + period;
equation
  when reading then
    nextReading = pre(nextReading) + period;
  end when;
  annotation (
    Documentation(info = "<html>
<p>The first reading comes one period after the start. The period can be set on an FMU.</p>
</html>"));
end PartialSampledEstimator;
