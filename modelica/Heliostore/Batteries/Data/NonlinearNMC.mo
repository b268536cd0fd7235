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
    R = 0.0006,
    RCharge = 0.0006,
    R1 = 0.0002,
    R2 = 0.0002,
    emptyRise = 2,
    fullRise = 0,
    tau1 = 60,
    tau2 = 1200);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product.</p>
</html>"));
end NonlinearNMC;
