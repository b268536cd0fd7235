within Heliostore.Batteries.Blocks;
block OpenCircuitEstimator "The OpenCircuit estimator, for a log of voltage and current"
  extends Estimators.OpenCircuit;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Estimators.OpenCircuit\">OpenCircuit</a> as an FMU.</p>
</html>"));
end OpenCircuitEstimator;
