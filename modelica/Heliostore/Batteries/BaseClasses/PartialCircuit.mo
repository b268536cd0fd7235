within Heliostore.Batteries.BaseClasses;
partial model PartialCircuit "A source behind a resistance"
  extends BaseClasses.PartialManaged(
    redeclare replaceable record Constants = Data.Circuit constrainedby Data.Circuit);
  parameter SI.Time settlingTime(min = 0) = 0 "A fast section with a shorter time constant acts at once, which speeds up long runs"
    annotation (Dialog(group = "Numerics"));
  SI.Voltage source "Voltage of one cell if the current stopped now";
protected
  Real available(unit = "1") = level "State of charge that the management system guards";
  SI.Voltage chargeStep = 0 "Rise of the source where charging begins";
  SI.Resistance rCharge = data.R "Resistance of the reference cell in charge";
  SI.Resistance rDischarge = rCharge "Resistance of the reference cell in discharge";
  SI.Voltage e = max(source, data.vMin/2) "The source, kept positive near a pole";
  Real agedReferenceAh(unit = "A.h") = data.referenceAh*ageing.resistanceFactor "Turns a resistance of the new reference cell into volts per rate";
  constant SI.Resistance rSmall = 1e-9;
equation
  level = charge;
  management.level = available;
  vCell = e + charging*(chargeStep + data.hysteresis) + agedReferenceAh*(rCharge*max(rate, 0) + rDischarge*min(rate, 0));
  management.rateAtMaxVoltage = (data.vMax - e - chargeStep - data.hysteresis)/(agedReferenceAh*max(rCharge, rSmall));
  management.rateAtMinVoltage = (e - max(data.vMin, e/2))/(agedReferenceAh*max(rDischarge, rSmall));
  annotation (
    Documentation(info = "<html>
<p>Per cell, <code>V = source + R I</code>, where <code>I</code> is the current scaled to a cell of <code>data.referenceAh</code>. The source may depend on the states and the temperature, but not on the current, so the currents that reach the voltage limits are explicit. Discharge also stops short of half the source voltage, beyond which more current gives less power.</p>
<p>A model gives <code>source</code> and <code>storedRate</code>, and binds <code>rCharge</code>, <code>rDischarge</code> and <code>chargeStep</code> where they differ from a constant resistance.</p>
</html>"));
end PartialCircuit;
