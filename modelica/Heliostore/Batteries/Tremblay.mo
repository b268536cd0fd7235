within Heliostore.Batteries;
model Tremblay "Li-ion with an exponential zone and a polarisation knee"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Tremblay constrainedby Data.Tremblay,
    rCharge = rOhmic + rSettled/(used + 0.1),
    rDischarge = rOhmic + rSettled/left,
    vEquilibrium = data.E0 + data.A*exp(-decay*max(used, 0)) - data.K*data.referenceAh*used/max(level, 0.001),
    vEquilibriumMean = data.E0 + (data.A*(exp(-decay*max(used, 0)) - exp(-decay))/max(decay, 1e-9)
      + data.K*data.referenceAh*(level - log(1 + 1000*max(level, 0))))/max(level, 0.001));
  Parts.Lag filtered(final tau = data.tauFilter, final settled = data.tauFilter < settlingTime, u = rate) "The filtered current"
    annotation (Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  constant Real perHour(unit = "1/h") = 1 "The formula takes K both in Ohm and in V/Ah";
  parameter Real decay = data.B*data.referenceAh "Of the exponential zone, over the whole charge";
  Real sluggish = Functions.arrhenius(TCells, data.polarisationActivation);
  SI.Resistance rOhmic = data.R*Functions.arrhenius(TCells, data.activation);
  SI.Resistance rSettled = if filtered.settled then data.K*sluggish else 0;
  Real used = 1 - level "Withdrawn charge over the capacity";
  Real left = max(Functions.reachable(level, dT, data.coldLoss), 0.001) "(Q - it)/Q, short of the pole";
equation
  source = data.E0 + data.A*exp(-decay*max(used, 0)) + data.K*data.referenceAh*(
    (min(filtered.y, 0)/left + max(filtered.y, 0)/(used + 0.1))*sluggish - perHour*used/left);
  storedRate = rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Li-ion")}),
    Documentation(info = "<html>
<p>After Tremblay and Dessaint (2009). Per cell, with <code>i</code> positive in discharge, <code>it</code> the withdrawn charge and <code>i*</code> the filtered current:</p>
<pre>
discharge:  V = E0 - R i - K Q/(Q - it) i*     - K Q/(Q - it) it + A exp(-B it)
charge:     V = E0 - R i - K Q/(it + 0.1 Q) i* - K Q/(Q - it) it + A exp(-B it)
</pre>
<p>The charge term is often printed with <code>it - 0.1 Q</code>, which has a pole at 90 % state of charge. The sign of <code>i*</code> picks the formula, which keeps the voltage continuous. The pole at empty is cut off.</p>
<p>The original has no effect of temperature, and by default nor has this. If they are set, the terms in <code>i</code> and <code>i*</code> follow <a href=\"modelica://Heliostore.Batteries.Functions.arrhenius\">arrhenius</a> and the knee <a href=\"modelica://Heliostore.Batteries.Functions.reachable\">comes earlier</a> in the cold.</p>
</html>"));
end Tremblay;
