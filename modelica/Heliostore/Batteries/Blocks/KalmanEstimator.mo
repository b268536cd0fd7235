within Heliostore.Batteries.Blocks;
block KalmanEstimator "The Kalman estimator, for a log of voltage and current"
  extends Estimators.Kalman;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.Kalman\">Kalman</a> as an FMU.</p>
</html>"));
end KalmanEstimator;
