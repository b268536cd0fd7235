within Heliostore.Batteries.Data;
record Tremblay "Constants of Tremblay's model; the defaults are those of the Saft VL41M"
  extends Circuit(
    cells = 1,
    capacityAh = 41,
    referenceAh = 41,
    R = 0.00197,
    nominalVoltage = 3.6,
    managed = true,
    socMin = 0.1,
    vMin = 2.7,
    vMax = 4,
    maxChargeRate = 2.439,
    maxDischargeRate = 2.439,
    cycleLife = 7042,
    cycleDepth = 0.6,
    calendarLifeYears = 25,
    selfDischargePerMonth = 0.01,
    depthStress = 0,
    knee = 0,
    TChargeMin = 273.15,
    TDischargeMin = 253.15,
    TMax = 328.15,
    heatCapacity = 9,
    heatLoss = 0.0004);
  parameter SI.Voltage E0(min = 0.5, max = 5) = 3.24 "Constant voltage"
    annotation (Dialog(group = "Source"));
  parameter SI.Voltage A(min = 0, max = 3) = 0.75 "Height of the exponential zone"
    annotation (Dialog(group = "Source"));
  parameter Real B(unit = "1/(A.h)", min = 0, max = 1000) = 0.03 "Decay of the exponential zone"
    annotation (Dialog(group = "Source"));
  parameter Real K(unit = "Ohm", min = 0, max = 1) = 1.04e-4 "Polarisation constant, also in V/Ah"
    annotation (Dialog(group = "Source"));
  parameter SI.Time tauFilter(min = 0.001, max = 1e5) = 30 "Time constant of the filtered current"
    annotation (Dialog(group = "Source"));
  parameter SI.TemperatureDifference activation(min = 0, max = 12000) = 0 "Activation energy of the series resistance, over the gas constant"
    annotation (Dialog(group = "Temperature"));
  parameter SI.TemperatureDifference polarisationActivation(min = 0, max = 12000) = 0 "The same for polarisation"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient coldLoss(min = 0, max = 0.02) = 0 "Share of the capacity out of reach for each kelvin under 25 degC"
    annotation (Dialog(group = "Temperature"));
  annotation (
    Documentation(info = "<html>
<p>The voltage constants, the limits of 2.7 to 4.0 V and 100 A, and the cycle life are published. The calendar life, the self-discharge, the lowest state of charge and the limits of temperature are typical. The fade is linear, as published. Temperature has no effect on the voltage until one is set or fitted.</p>
</html>"));
end Tremblay;
