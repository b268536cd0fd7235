within Heliostore.Batteries;
model Achaibou "Empirical lead-acid with a knee and an overcharge rise"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Achaibou constrainedby Data.Achaibou,
    vEquilibriumEmpty = data.E - data.A*data.referenceAh,
    vEquilibriumFull = data.E,
    chargeStep = data.B*max(data.C2 - X, 0)/max(X, data.C2/10 + 1e-9));
  Parts.Lag mean(final tau = data.tauRate, u = rate, y(nominal = 1)) "Recent mean current"
    annotation (Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  Real X(unit = "A.h") = (1 - level)*data.referenceAh*Functions.peukertFactor(-mean.y, data.ratedHours, data.peukertExponent)
    "Withdrawn charge, scaled to the rate";
equation
  source = data.E - data.A*X - data.B*X/max(data.C1 - X, 0.001*data.C1);
  storedRate = rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Achaibou")}),
    Documentation(info = "<html>
<p>After Achaibou (2001):</p>
<pre>
V = E - A X - B X/(C1 - X) + R I          X = Qout Qmax/Qmax(I)
  + B (C2 - X)/X                          in charge, while X &lt; C2
</pre>
<p>The source prints <code>B</code> and <code>C1</code> the other way round and <code>A</code> with a plus sign, which gives no battery curve; this reading is an inference. <code>Qmax(I)</code> follows Peukert's law at the recent mean current, so a fast discharge reaches the knee early and a rest recovers. Both poles are cut off. There is no effect of temperature.</p>
</html>"));
end Achaibou;
