within Heliostore.Batteries.Data;
record NonlinearNMC "Li-ion with a nickel manganese cobalt cathode, for the nonlinear dynamic model"
  extends NonlinearDynamic(
    cells = 1,
    managed = true,
    socMin = 0.1,
    maxChargeRate = 1,
    maxDischargeRate = 2,
    cycleDepth = 0.8,
    calendarLifeYears = 25,
    selfDischargePerMonth = 0.01,
    nominalVoltage = 3.7,
    vMin = 3,
    vMax = 4.2,
    cycleLife = 4000,
    ocv = {2.8, 3.05, 3.31, 3.42, 3.535, 3.62, 3.68, 3.75, 3.875, 3.925, 4.04, 4.18},
    R = 0.0016,
    RCharge = 0.0016,
    R1 = 0.0002,
    R2 = 0.0002,
    emptyRise = 2,
    fullRise = 0,
    tau1 = 60,
    tau2 = 1200,
    hysteresis = 0.025,
    taperTime = 0,
    standbyRate = 0.00025,
    depthStress = 1,
    knee = 0.75,
    filmShare = 0.4,
    fullStress = 3,
    calendarDoubling = 25,
    TSlowest = 298.15,
    resistanceRise = 2,
    TChargeMin = 273.15,
    TDischargeMin = 253.15,
    TMax = 328.15,
    heatCapacity = 9,
    heatLoss = 0.0004);
  annotation (
    Documentation(info = "<html>
<p>Typical values of a home battery, not those of a product. Its management and ageing are those of <a href=\"modelica://Heliostore.Batteries.Data.LithiumIonNMC\">the default model's record</a>.</p>
</html>"));
end NonlinearNMC;
