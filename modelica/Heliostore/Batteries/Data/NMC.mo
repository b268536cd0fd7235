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
    R = 0.0018,
    hysteresis = 0.025,
    taperTime = 0,
    standbyRate = 0.00025,
    depthStress = 1,
    knee = 0.75,
    filmShare = 0.4,
    fullStress = 3,
    calendarDoubling = 25,
    TSlowest = 298.15,
    resistanceRise = 2);
  annotation (
    Documentation(info = "<html>
<p>Typical values of a home battery, not those of a product. Its management and ageing are those of <a href=\"modelica://Heliostore.Batteries.Data.LithiumIonNMC\">the default model's record</a>.</p>
</html>"));
end NMC;
