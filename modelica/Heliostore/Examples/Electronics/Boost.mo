within Heliostore.Examples.Electronics;
model Boost "The 550 W boost at full load, switched and averaged"
  extends PartialBench(V = 35, D = 0.15, R = 3,
    redeclare Converters.Switched.Boost switched(f = 100e3, L = 6.6e-6, C = 9e-3, v2Start = 40),
    redeclare Converters.Averaged.Boost averaged);
  annotation (
    experiment(StopTime = 0.002, Interval = 1.25e-6, Tolerance = 1e-7),
    Documentation(info = "<html>
<p>From 35 V to about 40 V with 6.6 &micro;H and 9 mF. At 100 kHz the current's ripple is 8 A, half of its mean.</p>
</html>"));
end Boost;
