within Heliostore.Control.Regulators;
partial block Sampled "A task that runs once a period"
  extends Heliostore.Icons.Controller;
  parameter SI.Period period(min = 1e-6) = 1 "Time between samples"
    annotation (Dialog(group = "Timing"));
protected
  Boolean tick "True at each sample";
equation
  tick = sample(period, period);
  annotation (
    Documentation(info = "<html>
<p>The first sample is one period after time zero. Until then the outputs keep their start values.</p>
</html>"));
end Sampled;
