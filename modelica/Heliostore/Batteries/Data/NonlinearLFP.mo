within Heliostore.Batteries.Data;
record NonlinearLFP "Li-ion with an iron phosphate cathode, for the nonlinear dynamic model"
  extends NonlinearDynamic(
    cells = 1,
    managed = true,
    socMin = 0.1,
    maxChargeRate = 1,
    maxDischargeRate = 2,
    cycleDepth = 0.8,
    calendarLifeYears = 25,
    selfDischargePerMonth = 0.01,
    nominalVoltage = 3.2,
    vMin = 2.5,
    vMax = 3.65,
    cycleLife = 6000,
    socNodes = {0, 0.02, 0.05, 0.1, 0.25, 0.4, 0.6, 0.7, 0.9, 0.96, 0.99, 1},
    ocv = {2.5, 2.88, 3.08, 3.185, 3.245, 3.275, 3.285, 3.31, 3.322, 3.33, 3.37, 3.48},
    R = 0.00125,
    RCharge = 0.00125,
    R1 = 0.00015,
    R2 = 0.0002,
    emptyRise = 2,
    fullRise = 0,
    tau1 = 60,
    tau2 = 1200,
    hysteresis = 0.05,
    taperTime = 0,
    standbyRate = 0.00025,
    depthStress = 1,
    knee = 0.75,
    filmShare = 0.35,
    fullStress = 3,
    calendarDoubling = 25,
    TSlowest = 298.15,
    resistanceRise = 0.7,
    TChargeMin = 273.15,
    TDischargeMin = 253.15,
    TMax = 328.15,
    heatCapacity = 9,
    heatLoss = 0.0004);
  annotation (
    Documentation(info = "<html>
<p>Typical values of a home battery, not those of a product. Its management and ageing are those of <a href=\"modelica://Heliostore.Batteries.Data.LithiumIon\">the default model's record</a>.</p>
</html>"));
end NonlinearLFP;
