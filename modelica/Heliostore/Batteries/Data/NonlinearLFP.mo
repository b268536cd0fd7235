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
    ocv = {2.5, 2.9, 3.1, 3.2, 3.26, 3.285, 3.29, 3.295, 3.325, 3.33, 3.335, 3.5},
    R = 0.0004,
    RCharge = 0.0004,
    R1 = 0.00015,
    R2 = 0.0002,
    emptyRise = 2,
    fullRise = 0,
    tau1 = 60,
    tau2 = 1200);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product.</p>
</html>"));
end NonlinearLFP;
