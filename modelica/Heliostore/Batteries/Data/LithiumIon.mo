within Heliostore.Batteries.Data;
record LithiumIon "Constants of the Li-ion model; the defaults are those of an iron phosphate (LFP) home battery"
  extends Circuit(
    cells = 1,
    managed = true,
    socMin = 0.1,
    maxChargeRate = 1,
    maxDischargeRate = 2,
    cycleLife = 6000,
    cycleDepth = 0.8,
    calendarLifeYears = 25,
    selfDischargePerMonth = 0.01,
    nominalVoltage = 3.2,
    vMin = 2.5,
    vMax = 3.65,
    R = 0.0016,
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
  parameter Real socNodes[12](each unit = "1", each min = 0, each max = 1) = {0, 0.02, 0.05, 0.1, 0.25, 0.4, 0.6, 0.7, 0.9, 0.96, 0.99, 1} "States of charge, rising"
    annotation (Dialog(group = "Open circuit"));
  parameter SI.Voltage ocv[12](each min = 0.5, each max = 5) = {2.5, 2.88, 3.08, 3.185, 3.245, 3.275, 3.285, 3.31, 3.322, 3.33, 3.37, 3.48} "Open-circuit voltage at each, after a discharge"
    annotation (Dialog(group = "Open circuit"));
  parameter Real emptyRise(unit = "1", min = 0, max = 200) = 2 "Extra resistance in discharge when empty, over the usual one"
    annotation (Dialog(group = "Circuit"));
  parameter Real riseWidth(unit = "1", min = 0.005, max = 1) = 0.1 "State of charge at which a quarter of that is left"
    annotation (Dialog(group = "Circuit"));
  parameter SI.TemperatureDifference activation(min = 0, max = 12000) = 3000 "Activation energy of the resistance, over the gas constant"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient coldLoss(min = 0, max = 0.02) = 0.004 "Share of the capacity out of reach for each kelvin under 25 degC"
    annotation (Dialog(group = "Temperature"));
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. The resistance is that of a whole pack under a steady load. With the hysteresis and the management system's 0.25&nbsp;W for each kWh, it gives the round trip of 95 to 97&nbsp;% that the home batteries in bslib were measured at.</p>
<p>The course of ageing was chosen to lie among the models of Naumann and others (2018, 2020) and the two LFP models of NREL's BLAST-Lite over the first ten years. Those end there; the knee after it is what makes the rated cycle and calendar lives hold.</p>
</html>"));
end LithiumIon;
