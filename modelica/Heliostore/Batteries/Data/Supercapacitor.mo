within Heliostore.Batteries.Data;
record Supercapacitor "A 3000 F, 2.7 V double-layer cell"
  extends BaseClasses.SlopedConstants(
    cells = 1,
    capacityAh = 2.25,
    referenceAh = 2.25,
    E = 2.7,
    K = 2.7,
    R = 0.0003,
    nominalVoltage = 1.35,
    managed = true,
    socMin = 0.5,
    vMin = 0,
    vMax = 2.7,
    maxChargeRate = 60,
    maxDischargeRate = 60,
    taperTime = 5,
    cycleLife = 5e5,
    cycleDepth = 0.75,
    endOfLifeCapacity = 0.8,
    selfDischargePerMonth = 0,
    depthStress = 0,
    knee = 0,
    heatCapacity = 180,
    heatLoss = 0.1);
  parameter SI.Resistance RLeak(min = 1e-3, max = 1e9) = 520 "Leakage resistance"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>Typical values. The capacity is the charge at the rated voltage, and the nominal voltage is half of that, so that the nominal energy is <code>C V^2/2</code>. The upper half of the voltage, which holds three quarters of the energy, is used.</p>
</html>"));
end Supercapacitor;
