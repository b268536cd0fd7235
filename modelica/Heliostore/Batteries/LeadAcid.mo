within Heliostore.Batteries;
model LeadAcid "Lead-acid with rate effect, charge acceptance and gassing, for runs of years"
  extends BaseClasses.PartialManaged(
    redeclare replaceable record Constants = Data.LeadAcid constrainedby Data.LeadAcid,
    final gasses = true,
    vEquilibrium = data.vFull - (data.slope + data.bend*missing)*missing,
    vEquilibriumMean = data.vFull - data.slope*(1 + missing)/2 - data.bend*(1 + missing + missing^2)/3);
  SI.Efficiency faradaicEfficiency "Share of a charging current that is stored";
protected
  constant Real onsetRate(unit = "1/h") = 0.01 "Rate at which half of the polarisation and of the knee shows";
  constant Real slowRate(unit = "1/h") = 0.05 "Rate at which slowLoss is half complete";
  constant Real forgetting = 0.1 "Discharge over which the depth of the one before is forgotten";
  constant Real shallowest = 0.02 "Bounds the gain from a shallow discharge";
  Real missing = max(1 - level, 0) "Missing charge over the capacity";
  Real drawn = max(1 - Functions.reachable(level, dT, data.coldLoss), 1e-3) "The same, over what the cold leaves";
  Real ohmic(unit = "V.h") = data.resistance*Functions.arrhenius(TCells, data.activation)*ageing.resistanceFactor;
  Real refilled(start = 0, fixed = true, nominal = 3) "Charge stored since the last discharge";
  Real reactive = missing/sqrt(missing + max(refilled, 0) + shallowest) "Missing charge, weighted by the ease of putting it back";
  Real storing(unit = "1/h") = data.acceptance*reactive*(reactive + data.tail) "Exchange rate of the charging reaction at 25 degC";
  Real sluggishness(unit = "h") = Functions.arrhenius(TCells, data.polarisationActivation)/(storing + data.gassing);
  Real outflow(unit = "1/h") = max(-rate, 0);
  Real used = drawn*(1 + data.fastLoss*outflow + data.slowLoss*outflow/(outflow + slowRate)) "Share of the capacity at this current that is gone";
  Real spare = max(1/drawn - 1, 0) "Rate effect that would use up the capacity";
  Real half = (spare - data.slowLoss - data.fastLoss*slowRate)/(2*data.fastLoss) "Of the quadratic for the rate that does so";
equation
  level = charge;
  faradaicEfficiency = storing/(storing + data.gassing);
  storedRate = faradaicEfficiency*max(rate, 0) - outflow;
  3600*der(refilled) = max(netRate, 0) - outflow*refilled/forgetting;
  vCell = noEvent(if rate > 0 then vEquilibrium + ohmic*rate + data.tafel*log(1 + sluggishness*rate)
    else max(vEquilibrium - ohmic*outflow - outflow/(outflow + onsetRate)
      *(data.polarisation + data.kneeDrop*Heliostore.Functions.limitedExp((used - 1)/data.kneeWidth, 0)), 0));

  management.level = level;
  management.rateAtMaxVoltage = data.maxChargeRate;
  management.rateAtMinVoltage = min(half + sqrt(half^2 + spare*slowRate/data.fastLoss), (vEquilibrium - data.vMin)/(2*ohmic));
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Pb")}),
    Documentation(info = "<html>
<p>Per cell, with <code>d = 1 - SOC</code> and <code>r</code> the magnitude of the current over the capacity, in 1/h:</p>
<pre>
rest:       E = vFull - slope d - bend d^2
discharge:  V = E - resistance r - r/(r + 0.01) (polarisation + kneeDrop exp((u - 1)/kneeWidth))
            u = d (1 + fastLoss r + slowLoss r/(r + 0.05))
charge:     V = E + resistance r + tafel ln(1 + r/(k + gassing))
            k = acceptance x (x + tail)          the share k/(k + gassing) is stored
            x = d/sqrt(depth of the last discharge + 0.02)
</pre>
<p>A fast discharge reaches the knee early, but loses no charge: the rest is there for a slower one. In charge, the main reaction and gassing lie in parallel and follow Tafel's law with one slope. The first needs lead sulphate and dies away as the battery fills, so bulk, the tail of absorption, the float current and the faradaic loss all follow from one equation. A shallow discharge leaves sulphate that is easier to charge, hence the root of the depth. The last few per cent take hours of absorption or days of float.</p>
<p>The resistance and both reactions follow <a href=\"modelica://Heliostore.Batteries.Functions.arrhenius\">arrhenius</a>, and the cold puts some charge <a href=\"modelica://Heliostore.Batteries.Functions.reachable\">out of reach</a>. Discharge stops at <code>u = 1</code>, which holds <code>data.vMin</code> only roughly; a current that is forced beyond it lowers the voltage along a straight line. <code>data.vMax</code> is not used: a regulator must bound the voltage.</p>
<p>The form is this library's own. It suits discharges from C/200 to 1C, charges up to C/3, and -20 to 45&nbsp;&deg;C. It has no fast state, and so no transients, no surface charge after a recharge and no stratification.</p>
</html>"));
end LeadAcid;
