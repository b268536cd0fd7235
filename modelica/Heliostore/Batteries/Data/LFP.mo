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
    R = 0.0013,
    hysteresis = 0.05,
    taperTime = 0,
    standbyRate = 0.00025,
    depthStress = 1,
    knee = 0.75,
    filmShare = 0.35,
    fullStress = 3,
    calendarDoubling = 25,
    TSlowest = 298.15,
    resistanceRise = 0.7);
  annotation (
    Documentation(info = "<html>
<p>Typical values of a home battery, not those of a product. Its management and ageing are those of <a href=\"modelica://Heliostore.Batteries.Data.LithiumIon\">the default model's record</a>.</p>
</html>"));
end LFP;
