within Heliostore.Batteries;
model CIEMAT "Lead-acid with rate and temperature effects, gassing and overcharge"
  extends BaseClasses.PartialManaged(
    redeclare replaceable record Constants = Data.CIEMAT constrainedby Data.CIEMAT,
    vEquilibriumEmpty = data.dischargeVoltage,
    vEquilibriumFull = data.dischargeVoltage + data.dischargeSlope,
    final gasses = true);
  Real capacityAtCurrentAh(unit = "A.h") "Capacity at the present current and temperature";
  SI.Resistance resistance "Internal resistance at the present current, short of gassing";
  SI.Efficiency faradaicEfficiency "Share of the current that is stored";
  SI.Voltage vGassing "Cell voltage at which gassing starts";
  SI.Voltage vEndOfCharge "Cell voltage that overcharge tends to";
  SI.Time overchargeTime "Time constant of overcharge";
  Real overcharge(unit = "1", start = 0, fixed = true, nominal = 8)
    "Progress from vGassing to vEndOfCharge; all of it is worth a tenth of the voltage, hence the large nominal";
protected
  constant Real rate10(unit = "1/h") = 0.1 "The ten-hour rate";
  constant Real poleGuard = 0.001 "Nearest approach of the state of charge to 0 and 1 in the resistances";
  constant Real memory = 0.002 "Missing charge that keeps the mean capacity defined in a full battery";
  constant Real onset = 3 "Overcharge lifts the voltage at most this many times as fast as the charge formula would";
  constant SI.Voltage gassingBand = 0.002 "Voltage over which gassing sets in";
  parameter Real referenceAh(unit = "A.h") = if data.referenceAh > 0 then data.referenceAh else data.capacityAh "Size of the cell that the constants belong to";
  Real depth(start = 1 - socStart + memory, fixed = true, nominal = 1)
    "Missing charge, each part of it over the capacity at which it was drawn";
  Real meanStrain = depth/max(1 - charge + memory, memory/2) "C10 over the mean capacity";
  Real magnitude(unit = "1/h") = max(max(rate, -rate), 1e-12);
  Real amperes = magnitude*referenceAh "Current in the cell that the constants belong to";
  Real strain "C10 over the capacity at the present current";
  Real dischargeCooling = max(1 - data.dischargeWarming*dT, 0.1)*ageing.resistanceFactor;
  Real emptying = data.dischargePole/max(soc, poleGuard)^data.dischargePoleExponent + data.dischargeOhmic;
  Real filling = data.chargePole/max(1 - soc, poleGuard)^data.chargePoleExponent + data.chargeOhmic;
  SI.Voltage vRest = data.dischargeVoltage + data.dischargeSlope*soc;
  Real dischargeDrop(unit = "V.h") "Fall of the cell voltage per unit of rate";
  Real chargeRise(unit = "V.h") "Rise of the cell voltage per unit of rate";
  SI.Voltage vCharge "Charge formula, joined to vRest";
  Real gassing(unit = "1") "0 below vGassing, 1 above";
equation
  strain = (1 + data.capacityRate*(magnitude/rate10)^data.capacityExponent)
    /(data.capacityGain*max(1 + data.capacityWarming*dT, 0.1));
  capacityAtCurrentAh = presentCapacityAh/strain;
  faradaicEfficiency = noEvent(if rate > 0
    then 1 - exp(data.efficiencyGain*(soc - 1)/(rate/rate10 + data.efficiencyOffset)) else 1);
  storedRate = faradaicEfficiency*rate;
  3600*der(depth) = noEvent(if rate < 0 then -rate*(strain - meanStrain) else 0) - netRate*meanStrain;
  level = 1 - (1 - charge)*meanStrain;

  dischargeDrop = (data.dischargeKinetic/(1 + amperes^data.dischargeKineticExponent) + emptying)*dischargeCooling;
  chargeRise = (data.chargeKinetic/(1 + amperes^data.chargeKineticExponent) + filling)*max(1 - data.chargeWarming*dT, 0.1);
  resistance = cells*noEvent(if rate > 0 then chargeRise else dischargeDrop)/presentCapacityAh;
  vCharge = vRest + charging*max(data.chargeVoltage + data.chargeSlope*soc - vRest, 0) + rate*chargeRise;
  vGassing = max(vRest, (data.gassingVoltage + data.gassingSlope*log(1 + magnitude))*(1 - data.gassingWarming*dT));
  vEndOfCharge = (data.endVoltage + data.endSlope*log(1 + magnitude))*(1 - data.gassingWarming*dT);
  vCell = noEvent(if rate > 0
    then min(vCharge, vGassing) + Heliostore.Functions.clamp(onset*(vCharge - vGassing), 0, overcharge*(vEndOfCharge - vGassing))
    else max(vRest + rate*dischargeDrop, 0));

  overchargeTime = 3600*data.overchargeHours/(1 + data.overchargeRate*magnitude^data.overchargeExponent);
  gassing = noEvent(if rate > 0 then Heliostore.Functions.clamp((vCharge - vGassing)/gassingBand, 0, 1) else 0);
  der(overcharge) = noEvent(if gassing > 0 then gassing*(1 - overcharge)/overchargeTime else 0)
    - (1 - gassing)*overcharge/(3600*data.recoveryHours);

  management.level = level;
  management.rateAtMaxVoltage = data.maxChargeRate;
  management.rateAtMinVoltage = (vRest - data.vMin)
    /((data.dischargeKinetic/(1 + (rate10*referenceAh)^data.dischargeKineticExponent) + emptying)*dischargeCooling);
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "CIEMAT")}),
    Documentation(info = "<html>
<p>After Copetti, Lorenzo and Chenlo (1993). Per cell, with <code>C10 = 100 Ah</code>, <code>I</code> the magnitude of the current scaled to that size, in A, <code>I10 = C10/10</code> and <code>dT = T - 25 degC</code>:</p>
<pre>
C   = 1.67 C10 (1 + 0.005 dT)/(1 + 0.67 (I/I10)^0.9)          SOC = 1 - Q/C
Vd  = 1.965 + 0.12 SOC - I/C10 (4/(1 + I^1.3) + 0.27/SOC^1.5 + 0.02)(1 - 0.007 dT)
Vc  = 2 + 0.16 SOC + I/C10 (6/(1 + I^0.86) + 0.48/(1 - SOC)^1.2 + 0.036)(1 - 0.025 dT)
eta = 1 - exp(20.73 (SOC - 1)/(I/I10 + 0.55))
Vg  = (2.24 + 1.97 ln(1 + I/C10))(1 - 0.002 dT)
Vec = (2.45 + 2.011 ln(1 + I/C10))(1 - 0.002 dT)
V   = Vg + (Vec - Vg)(1 - exp(-(t - tg)/tau))                 once Vc has reached Vg
tau = 17.3 h/(1 + 852 (I/C10)^1.67)
</pre>
<h4>Where the formulas need a reading</h4>
<ul>
<li>The missing charge <code>Q</code> is conserved. <code>C</code> is the harmonic mean of the capacities at which that charge was drawn, so the state of charge never jumps, falls only in discharge, and returns to 1 when <code>Q</code> is paid back. Charge that is missing at the start counts as drawn at <code>I10</code> and 25 degC.</li>
<li>At rest the voltage is <code>Vd</code>. It rises to <code>Vc</code> over a small band of charging current.</li>
<li>Overcharge is a state that follows the printed curve at constant current. Its voltage vanishes continuously as the current falls below gassing, so that float has a solution.</li>
<li>The poles at empty and full are cut off 0.001 short, and the temperature factors stay above 0.1.</li>
<li>The discharge limit takes the first resistance term at <code>I10</code>, so it holds <code>data.vMin</code> only roughly. <code>data.vMax</code> is not used: gassing bounds the voltage.</li>
</ul>
<p>Two terms take the current in amperes, which as printed would make a small battery useless and a large one ideal. Here every battery is taken as cells of 100&nbsp;Ah in parallel. The model suits solar batteries from about C/100 to C/5 and 5 to 45 degC, and has no transients of seconds or minutes.</p>
</html>"));
end CIEMAT;
