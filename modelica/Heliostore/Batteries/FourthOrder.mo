within Heliostore.Batteries;
model FourthOrder "Main branch with ohmic and diffusion sections, beside a self-discharge branch"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.FourthOrder constrainedby Data.FourthOrder,
    vEquilibriumEmpty = data.E - data.K,
    vEquilibriumFull = data.E,
    rCharge = rMain/(1 + rMain*leak));
  Parts.Lag fast(final tau = data.tau1, final settled = data.tau1 < settlingTime, u = storedRate) "Current in the fast section's resistor"
    annotation (Placement(transformation(origin = {-20, 30}, extent = {{-10, -10}, {10, 10}})));
  Parts.Lag slow(final tau = data.tau2, u = storedRate) "Current in the slow section's resistor"
    annotation (Placement(transformation(origin = {20, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  parameter SI.Resistance rMain = data.R + (if fast.settled then data.R1 else 0) "What acts at once in the main branch";
  SI.Voltage main = data.E - data.K*(1 - level) + data.referenceAh*(data.R1*fast.y + data.R2*slow.y)
    "Main branch without its reaction resistor";
  SI.Conductance leak = Heliostore.Functions.clamp(100*level, 0, 1)/data.RLeak "An empty cell stops leaking";
equation
  source = (main + rMain*leak*data.ELeak)/(1 + rMain*leak);
  storedRate = rate - leak*(vCell - data.ELeak)/data.referenceAh;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "4th")}),
    Documentation(info = "<html>
<p>After Giglioli. The main branch is a source that follows the charge, the reaction resistor <code>R</code>, an ohmic RC section and a diffusion RC section. A source <code>ELeak</code> behind <code>RLeak</code> lies across the pins, so self-discharge grows with the voltage. The two branches are solved together, exactly.</p>
<p>The values are constant; there is no knee and no effect of temperature.</p>
</html>"));
end FourthOrder;
