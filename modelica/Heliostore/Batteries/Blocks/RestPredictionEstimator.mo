within Heliostore.Batteries.Blocks;
block RestPredictionEstimator "The RestPrediction estimator, for a log of voltage and current"
  extends Estimators.RestPrediction;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.RestPrediction\">RestPrediction</a> as an FMU.</p>
</html>"));
end RestPredictionEstimator;
