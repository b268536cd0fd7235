within Heliostore.Batteries.Data;
record LFP "Li-ion with an iron phosphate cathode, for Tremblay's model"
  extends Tremblay(
    capacityAh = 100,
    referenceAh = 100,
    maxChargeRate = 1,
    maxDischargeRate = 2,
    cycleDepth = 0.8,
    nominalVoltage = 3.2,
    vMin = 2.5,
    vMax = 3.65,
    cycleLife = 6000,
    E0 = 3.32,
    A = 0.2,
    B = 0.5,
    K = 1.8e-4,
    R = 0.0005);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product.</p>
</html>"));
end LFP;
