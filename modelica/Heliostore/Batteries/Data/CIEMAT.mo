within Heliostore.Batteries.Data;
record CIEMAT "Constants of the CIEMAT model"
  extends Cell;
  parameter Real referenceAh(unit = "A.h", min = 0) = 0 "Capacity of the cell whose current the two terms in amperes take; 0 for capacityAh"
    annotation (Dialog(group = "Product"));
  parameter Real capacityGain(unit = "1", min = 0.2, max = 5) = 1.67 "Capacity at a vanishing current over C10"
    annotation (Dialog(group = "Capacity"));
  parameter Real capacityRate(unit = "1", min = 0, max = 4) = 0.67 "Weight of the current"
    annotation (Dialog(group = "Capacity"));
  parameter Real capacityExponent(unit = "1", min = 0.1, max = 2) = 0.9 "Exponent of the current"
    annotation (Dialog(group = "Capacity"));
  parameter SI.LinearTemperatureCoefficient capacityWarming(min = 0, max = 0.02) = 0.005 "Gain with temperature"
    annotation (Dialog(group = "Capacity"));
  parameter SI.Voltage dischargeVoltage(min = 1.5, max = 2.5) = 1.965 "Source voltage when empty"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage dischargeSlope(min = 0, max = 0.6) = 0.12 "Its rise from empty to full"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargeKinetic(unit = "V.h", min = 0, max = 30) = 4 "Resistance term that falls with current"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargeKineticExponent(unit = "1", min = 0.1, max = 2) = 1.3 "Exponent of the current in amperes"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargePole(unit = "V.h", min = 0, max = 5) = 0.27 "Resistance term that grows towards empty"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargePoleExponent(unit = "1", min = 0.1, max = 4) = 1.5 "Its exponent"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargeOhmic(unit = "V.h", min = 0, max = 3) = 0.02 "Constant resistance term"
    annotation (Dialog(group = "Discharge"));
  parameter SI.LinearTemperatureCoefficient dischargeWarming(min = 0, max = 0.05) = 0.007 "Fall of the resistance with temperature"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage chargeVoltage(min = 1.5, max = 2.5) = 2 "Source voltage when empty"
    annotation (Dialog(group = "Charge"));
  parameter SI.Voltage chargeSlope(min = 0, max = 0.6) = 0.16 "Its rise from empty to full"
    annotation (Dialog(group = "Charge"));
  parameter Real chargeKinetic(unit = "V.h", min = 0, max = 30) = 6 "Resistance term that falls with current"
    annotation (Dialog(group = "Charge"));
  parameter Real chargeKineticExponent(unit = "1", min = 0.1, max = 2) = 0.86 "Exponent of the current in amperes"
    annotation (Dialog(group = "Charge"));
  parameter Real chargePole(unit = "V.h", min = 0, max = 5) = 0.48 "Resistance term that grows towards full"
    annotation (Dialog(group = "Charge"));
  parameter Real chargePoleExponent(unit = "1", min = 0.1, max = 4) = 1.2 "Its exponent"
    annotation (Dialog(group = "Charge"));
  parameter Real chargeOhmic(unit = "V.h", min = 0, max = 3) = 0.036 "Constant resistance term"
    annotation (Dialog(group = "Charge"));
  parameter SI.LinearTemperatureCoefficient chargeWarming(min = 0, max = 0.05) = 0.025 "Fall of the resistance with temperature"
    annotation (Dialog(group = "Charge"));
  parameter Real efficiencyGain(unit = "1", min = 1, max = 200) = 20.73 "Steepness of the fall towards full"
    annotation (Dialog(group = "Faradaic efficiency"));
  parameter Real efficiencyOffset(unit = "1", min = 0.01, max = 5) = 0.55 "Offset of the current over I10"
    annotation (Dialog(group = "Faradaic efficiency"));
  parameter SI.Voltage gassingVoltage(min = 2, max = 2.8) = 2.24 "Voltage at which gassing starts, at a vanishing current"
    annotation (Dialog(group = "Overcharge"));
  parameter SI.Voltage gassingSlope(min = 0, max = 5) = 1.97 "Its rise with the logarithm of the current"
    annotation (Dialog(group = "Overcharge"));
  parameter SI.Voltage endVoltage(min = 2, max = 3) = 2.45 "Voltage at the end of charge, at a vanishing current"
    annotation (Dialog(group = "Overcharge"));
  parameter SI.Voltage endSlope(min = 0, max = 5) = 2.011 "Its rise with the logarithm of the current"
    annotation (Dialog(group = "Overcharge"));
  parameter SI.LinearTemperatureCoefficient gassingWarming(min = 0, max = 0.01) = 0.002 "Fall of both with temperature"
    annotation (Dialog(group = "Overcharge"));
  parameter Real overchargeHours(unit = "h", min = 0.1, max = 100) = 17.3 "Time constant at a vanishing current"
    annotation (Dialog(group = "Overcharge"));
  parameter Real overchargeRate(unit = "1", min = 0, max = 10000) = 852 "Weight of the current in the time constant"
    annotation (Dialog(group = "Overcharge"));
  parameter Real overchargeExponent(unit = "1", min = 0.5, max = 3) = 1.67 "Exponent of that current"
    annotation (Dialog(group = "Overcharge"));
  parameter Real recoveryHours(unit = "h", min = 0.01, max = 100) = 2 "Time constant with which overcharge fades once gassing stops"
    annotation (Dialog(group = "Overcharge"));
  annotation (
    Documentation(info = "<html>
<p>From Copetti, Lorenzo and Chenlo (1993), except <code>recoveryHours</code>, which they do not cover. Reprints give 1.73 for 17.3, 0.6 for 0.86 and 0.3 for 1.3.</p>
</html>"));
end CIEMAT;
