within Heliostore.Batteries.Blocks;
block CoulombCountingEstimator "The CoulombCounting estimator, for a log of voltage and current"
  extends Estimators.CoulombCounting;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.CoulombCounting\">CoulombCounting</a> as an FMU.</p>
</html>"));
end CoulombCountingEstimator;
