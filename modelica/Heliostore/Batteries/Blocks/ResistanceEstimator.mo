within Heliostore.Batteries.Blocks;
block ResistanceEstimator "The Resistance estimator, for a log of voltage and current"
  extends Estimators.Resistance;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.Resistance\">Resistance</a> as an FMU.</p>
</html>"));
end ResistanceEstimator;
