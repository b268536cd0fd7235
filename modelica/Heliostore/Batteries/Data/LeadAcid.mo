within Heliostore.Batteries.Data;
record LeadAcid "Constants of the lead-acid model; the defaults are those of an AGM battery"
  extends Cell(
    capacityFactor = 1.27,
    socMin = 0.05,
    calendarLifeYears = 8,
    sulphation = 4,
    TSlowest = 293.15,
    resistanceRise = 1.3);
  parameter SI.Voltage vFull(min = 1.9, max = 2.4) = 2.15 "Rest voltage when full"
    annotation (Dialog(group = "Rest"));
  parameter SI.Voltage slope(min = 0.02, max = 0.6) = 0.24 "Its fall from full to empty, along the tangent at full"
    annotation (Dialog(group = "Rest"));
  parameter SI.Voltage bend(min = 0, max = 0.4) = 0.02 "Its further fall, with the square of the missing charge"
    annotation (Dialog(group = "Rest"));
  parameter Real resistance(unit = "V.h", min = 0.001, max = 5) = 0.11 "Ohmic drop for each unit of rate"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage polarisation(min = 0, max = 0.3) = 0.02 "Further drop at any but the smallest current"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage kneeDrop(min = 0.01, max = 0.6) = 0.17 "Drop of the knee where the capacity at that current is used up"
    annotation (Dialog(group = "Discharge"));
  parameter Real kneeWidth(unit = "1", min = 0.01, max = 0.5) = 0.1 "Share of the capacity over which the knee grows by e"
    annotation (Dialog(group = "Discharge"));
  parameter Real fastLoss(unit = "h", min = 0.001, max = 20) = 0.75 "Loss of capacity in proportion to the rate"
    annotation (Dialog(group = "Rate effect"));
  parameter Real slowLoss(unit = "1", min = 0.001, max = 2) = 0.05 "Loss of capacity that is half complete at C/20"
    annotation (Dialog(group = "Rate effect"));
  parameter Real acceptance(unit = "1/h", min = 1e-4, max = 10) = 0.06 "Exchange rate of the charging reaction when empty"
    annotation (Dialog(group = "Charge"));
  parameter Real tail(unit = "1", min = 0.001, max = 10) = 0.15 "Missing charge under which that rate falls in proportion to it, and not to its square"
    annotation (Dialog(group = "Charge"));
  parameter Real gassing(unit = "1/h", min = 1e-7, max = 0.1) = 1e-4 "Exchange rate of gassing"
    annotation (Dialog(group = "Charge"));
  parameter SI.Voltage tafel(min = 0.01, max = 0.3) = 0.07 "Overvoltage that raises both currents by e"
    annotation (Dialog(group = "Charge"));
  parameter SI.TemperatureDifference activation(min = 0, max = 12000) = 1500 "Activation energy of the resistance, over the gas constant"
    annotation (Dialog(group = "Temperature"));
  parameter SI.TemperatureDifference polarisationActivation(min = 0, max = 12000) = 6000 "The same for charging and gassing"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient coldLoss(min = 0, max = 0.02) = 0.007 "Share of the capacity out of reach for each kelvin under 25 degC"
    annotation (Dialog(group = "Temperature"));
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. Rates are currents over the whole capacity, <code>capacityFactor</code> times the rating, which only a very slow discharge gives.</p>
<p>The voltage in discharge and the charge acceptance were chosen with the logs of one 17&nbsp;Ah battery in view (Sulzer, Chapman, Please, Howey and Monroe 2019), and the rate effect, which those logs do not show, is that of usual datasheets. Like that battery, this one exceeds its rating when it is new.</p>
</html>"));
end LeadAcid;
