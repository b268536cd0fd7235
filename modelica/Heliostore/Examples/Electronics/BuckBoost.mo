within Heliostore.Examples.Electronics;
model BuckBoost "Start of an inverting converter, switched and averaged"
  extends PartialBench(R = 20,
    redeclare Converters.Switched.BuckBoost switched(C = 47e-6),
    redeclare Converters.Averaged.BuckBoost averaged);
  annotation (
    experiment(StopTime = 0.003, Interval = 2.5e-6, Tolerance = 1e-7),
    Documentation(info = "<html>
<p>The output overshoots, and conduction is discontinuous until the load has drawn it back. The averaged model follows through both regimes.</p>
</html>"));
end BuckBoost;
