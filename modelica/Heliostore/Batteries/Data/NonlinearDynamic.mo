within Heliostore.Batteries.Data;
record NonlinearDynamic "Constants of the nonlinear dynamic model; the defaults are lead-acid's"
  extends Circuit(
    R = 0.0015);
  parameter Real socNodes[12](each unit = "1", each min = 0, each max = 1) = {0, 0.02, 0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.8, 0.9, 1} "States of charge, rising"
    annotation (Dialog(group = "Open circuit"));
  parameter SI.Voltage ocv[12](each min = 0.5, each max = 5) = {1.96, 1.9628, 1.967, 1.974, 1.995, 2.016, 2.03, 2.045, 2.065, 2.075, 2.09, 2.105} "Open-circuit voltage at each"
    annotation (Dialog(group = "Open circuit"));
  parameter SI.Resistance RCharge(min = 0, max = 10) = 0.002 "Series resistance in charge; R is that in discharge"
    annotation (Dialog(group = "Circuit"));
  parameter Real emptyRise(unit = "1", min = 0, max = 200) = 6 "Extra resistance in discharge when empty, over the usual one"
    annotation (Dialog(group = "Circuit"));
  parameter Real fullRise(unit = "1", min = 0, max = 200) = 15 "Extra resistance in charge when full, over the usual one"
    annotation (Dialog(group = "Circuit"));
  parameter Real riseWidth(unit = "1", min = 0.005, max = 1) = 0.1 "State of charge over which either falls to 1/e"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Resistance R1(min = 0, max = 10) = 0.001 "Resistance of the fast RC section"
    annotation (Dialog(group = "Transients"));
  parameter SI.Time tau1(min = 0.1, max = 1e6) = 120 "Its time constant, R C"
    annotation (Dialog(group = "Transients"));
  parameter SI.Resistance R2(min = 0, max = 10) = 0.0015 "Resistance of the slow RC section"
    annotation (Dialog(group = "Transients"));
  parameter SI.Time tau2(min = 0.1, max = 1e6) = 3600 "Its time constant, R C"
    annotation (Dialog(group = "Transients"));
  parameter SI.TemperatureDifference activation(min = 0, max = 12000) = 0 "Activation energy of the series resistance, over the gas constant"
    annotation (Dialog(group = "Temperature"));
  parameter SI.TemperatureDifference polarisationActivation(min = 0, max = 12000) = 0 "The same for polarisation"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient coldLoss(min = 0, max = 0.02) = 0 "Share of the capacity out of reach for each kelvin under 25 degC"
    annotation (Dialog(group = "Temperature"));
  annotation (
    Documentation(info = "<html>
<p>The open-circuit voltage is the usual table of a 12 V lead-acid battery, over six. The other values are typical, with no effect of temperature until one is set or fitted.</p>
</html>"));
end NonlinearDynamic;
