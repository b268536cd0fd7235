within Heliostore.Batteries;
model PSpice "Lead-acid with separate charge and discharge circuits"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.PSpice constrainedby Data.PSpice,
    chargeStep = max(data.chargeVoltage + data.chargeSlope*soc - source, 0),
    rCharge = data.R + (data.chargeOhmic + data.chargePole/(data.chargePoleSoc - soc))/blockWh,
    rDischarge = data.R + (data.dischargeOhmic + data.dischargePole/max(soc - data.dischargePoleSoc, 0.001))/blockWh);
protected
  parameter Real blockWh(unit = "W.h") = 6*data.nominalVoltage*data.referenceAh "Em of a block of six reference cells";
equation
  source = data.dischargeVoltage + data.dischargeSlope*soc;
  storedRate = (data.k*(source + charging*chargeStep)*max(rate, 0)
    + (if data.kInDischarge then data.k else 1)*source*min(rate, 0))/data.nominalVoltage - data.D*soc;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "PSpice")}),
    Documentation(info = "<html>
<p>After Casta&ntilde;er and Silvestre, for <code>ns</code> cells that hold <code>Em</code> Wh:</p>
<pre>
charge:     V1 = (2 + 0.148 SOC) ns          R1 = (0.758 + 0.1309/(1.06 - SOC)) ns/Em
discharge:  V1 = (1.926 + 0.124 SOC) ns      R1 = (0.19 + 0.1037/(SOC - 0.14)) ns/Em
V = V1 + R1 I                                dSOC/dt = k V1 I/Em - D SOC
</pre>
<ul>
<li>As printed, <code>k</code> also slows the discharge, so a cycle loses no charge. Here it applies to charging only, unless <code>data.kInDischarge</code> is set.</li>
<li>As printed, more cells in series add no resistance. Here the formulas describe a 12 V block, and blocks add up.</li>
<li>The pole at 0.14 is cut off 0.001 short, and discharge stops at 0.15.</li>
</ul>
<p>The state of charge counts energy. There is no effect of temperature, no rate effect and no gassing.</p>
</html>"));
end PSpice;
