within Heliostore.Batteries.Blocks;
block DensityEstimator "The Density estimator, for a log of voltage and current"
  extends Estimators.Density;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.Density\">Density</a> as an FMU.</p>
</html>"));
end DensityEstimator;
