within Heliostore.Batteries.Data;
record NMC "Li-ion with a nickel manganese cobalt cathode, for Tremblay's model"
  extends Tremblay(
    capacityAh = 100,
    referenceAh = 100,
    maxChargeRate = 1,
    maxDischargeRate = 2,
    cycleDepth = 0.8,
    nominalVoltage = 3.7,
    vMin = 3,
    vMax = 4.2,
    cycleLife = 4000,
    E0 = 3.35,
    A = 0.83,
    B = 0.018,
    K = 1e-4,
    R = 0.0008);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product.</p>
</html>"));
end NMC;
