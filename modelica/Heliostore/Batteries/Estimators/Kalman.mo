within Heliostore.Batteries.Estimators;
block Kalman "Extended Kalman filter"
  extends BaseClasses.PartialSampledEstimator;
  parameter Data.NonlinearDynamic data "Its table, resistances, knees and hysteresis are the filter's model"
    annotation (
      choicesAllMatching = true,
      Dialog(group = "Battery"),
      Placement(transformation(origin = {-70, 80}, extent = {{-10, -10}, {10, 10}})));
  parameter Real socError(unit = "1", min = 0) = 0.3 "Standard deviation of socStart"
    annotation (Dialog(group = "Uncertainty"));
  parameter Real drift(unit = "1", min = 0) = 0.002 "Standard deviation that counting adds in an hour"
    annotation (Dialog(group = "Uncertainty"));
  parameter SI.Voltage voltageError(min = 1e-6) = 0.003 "Standard deviation of a cell's voltage at rest, model and sensor together"
    annotation (Dialog(group = "Uncertainty"));
  parameter SI.Voltage tableError(min = 0) = 0.002 "Standard deviation of the open-circuit table, for one cell"
    annotation (Dialog(group = "Uncertainty"));
  parameter SI.Voltage plateauError(min = 0) = 0.015 "Error of a cell's voltage that overrules a start on a plateau of the table"
    annotation (Dialog(group = "Uncertainty"));
  parameter Real overvoltageError(unit = "1", min = 0) = 0.5 "Relative standard deviation of the model's overvoltage"
    annotation (Dialog(group = "Uncertainty"));
  parameter SI.Time errorTime(min = 0) = 300 "Time over which an error of the voltage persists"
    annotation (Dialog(group = "Uncertainty"));
  Modelica.Blocks.Interfaces.RealOutput socDeviation(unit = "1") "Standard deviation of the estimate, as the filter sees it"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
protected
  constant Real gainDrift = 0.02 "Standard deviation that a gain wanders in an hour";
  constant Real tableWidth = 0.1 "State of charge over which an error of the table persists";
  constant Real idleRate(unit = "1/h") = 0.01 "Rate under which a sensor does not tell the direction";
  constant SI.Voltage plateauSlope = 0.12 "Slope of the table, over the whole charge, under which it is a plateau";
  parameter Real hours(unit = "h") = period/3600 "Of one period";
  Real cellRate(unit = "1/h") = rate/data.capacityFactor "Current over the real capacity";
  discrete Real x[4] "State of charge, gains of the quick and the slow overvoltage, and error of the table";
  discrete Real P[4, 4] "Covariance of x";
  discrete Real counted(start = 0, fixed = true) "Predicted state of charge";
  discrete Real kept(start = 1, fixed = true) "Share of the table's error that outlasts this period";
  discrete Real fast(start = 0, fixed = true) "Rate in the fast section's resistor";
  discrete Real slow(start = 0, fixed = true) "Rate in the slow section's resistor";
  discrete SI.Voltage drop[2](each start = 0, each fixed = true) "Quick and slow overvoltage, short of the knees";
  discrete Real probe[3](each start = 0, each fixed = true) "States of charge under, at and over the predicted one";
  discrete Real rise[3](each start = 1, each fixed = true) "Growth of the overvoltage at each, by the knees";
  discrete SI.Voltage offset(start = 0, fixed = true) "Error of the table, and hysteresis";
  discrete SI.Voltage expected[3](each start = 0, each fixed = true) "Voltage at each";
  discrete Real H[4](each start = 0, each fixed = true) "Sensitivity of the voltage to x";
  discrete Real predicted[4, 4](each start = 0, each fixed = true) "Covariance of x before the reading";
  discrete Real PH[4](each start = 0, each fixed = true) "Covariance of the voltage with x";
  discrete SI.Voltage surprise(start = 0, fixed = true) "Recent mean of the measured less the expected voltage";
  Boolean correcting(start = false, fixed = true) "The voltage has had something to say";
  discrete Real variance(start = 1, fixed = true) "Variance of the innovation";
initial equation
  pre(x) = {socStart, 1, 1, 0};
  pre(P) = {{socError^2, 0, 0, 0}, {0, overvoltageError^2, 0, 0}, {0, 0, overvoltageError^2, 0}, {0, 0, 0, tableError^2}};
equation
  when reading then
    counted = Heliostore.Functions.clamp(
      pre(x[1]) + (data.chargeEfficiency*max(cellRate, 0) + min(cellRate, 0) - data.standbyRate)*hours, 0, 1);
    kept = exp(-abs(cellRate)*hours/tableWidth);
    fast = cellRate + (pre(fast) - cellRate)*exp(-period/data.tau1);
    slow = cellRate + (pre(slow) - cellRate)*exp(-period/data.tau2);
    drop = data.referenceAh*{data.RCharge*max(cellRate, 0) + data.R*min(cellRate, 0) + data.R1*fast, data.R2*slow};
    probe = {max(counted - 0.005 - sqrt(max(pre(P[1, 1]), 0)), 0), counted, min(counted + 0.005 + sqrt(max(pre(P[1, 1]), 0)), 1)};
    rise = {
      Functions.kneeRise(probe[1], drop[1] + drop[2], data.emptyRise, data.fullRise, data.riseWidth),
      Functions.kneeRise(probe[2], drop[1] + drop[2], data.emptyRise, data.fullRise, data.riseWidth),
      Functions.kneeRise(probe[3], drop[1] + drop[2], data.emptyRise, data.fullRise, data.riseWidth)};
    offset = kept*pre(x[4]) + data.hysteresis*Heliostore.Functions.clamp(cellRate/idleRate - 0.5, 0, 1);
    expected = rise*(pre(x[2])*drop[1] + pre(x[3])*drop[2]) + {
      offset + Heliostore.Functions.interpolate(probe[1], data.socNodes, data.ocv),
      offset + Heliostore.Functions.interpolate(probe[2], data.socNodes, data.ocv),
      offset + Heliostore.Functions.interpolate(probe[3], data.socNodes, data.ocv)};
    H = {(expected[3] - expected[1])/(probe[3] - probe[1]), rise[2]*drop[1], rise[2]*drop[2], 1};
    predicted = {
      {pre(P[1, 1]) + drift^2*hours, pre(P[1, 2]), pre(P[1, 3]), kept*pre(P[1, 4])},
      {pre(P[2, 1]), pre(P[2, 2]) + gainDrift^2*hours, pre(P[2, 3]), kept*pre(P[2, 4])},
      {pre(P[3, 1]), pre(P[3, 2]), pre(P[3, 3]) + gainDrift^2*hours, kept*pre(P[3, 4])},
      {kept*pre(P[4, 1]), kept*pre(P[4, 2]), kept*pre(P[4, 3]), kept^2*pre(P[4, 4]) + (1 - kept^2)*tableError^2}};
    surprise = pre(surprise) + (vCell - expected[2] - pre(surprise))*period/(period + 3*errorTime);
    correcting = pre(correcting) or abs(surprise) >= plateauError
      or Heliostore.Functions.interpolate(counted + 0.02, data.socNodes, data.ocv)
        - Heliostore.Functions.interpolate(counted - 0.02, data.socNodes, data.ocv)
        > plateauSlope*(min(counted + 0.02, 1) - max(counted - 0.02, 0));
    PH = predicted*H*(if correcting then 1 else 0);
    variance = H*PH + max(errorTime/period, 1)*(voltageError^2 + (overvoltageError*(H[2] + H[3]))^2
      + (expected[1] + H[1]*(counted - probe[1]) - expected[2])^2
      + (if abs(cellRate) < 2*idleRate then data.hysteresis^2 else 0));
    x = {counted, pre(x[2]), pre(x[3]), kept*pre(x[4])} + PH*((vCell - expected[2])/variance);
    P = predicted - {PH[1]*PH, PH[2]*PH, PH[3]*PH, PH[4]*PH}/variance;
  end when;
  soc = Heliostore.Functions.clamp(x[1], 0, 1);
  socDeviation = sqrt(max(P[1, 1], 0));
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "EKF")}),
    Documentation(info = "<html>
<p>It counts charge, and corrects the count by the difference between the measured voltage and</p>
<pre>
V = ocv(SOC) + e + hysteresis in charge + f(SOC) (g1 (R I + R1 I1) + g2 R2 I2)
</pre>
<p>That is <a href=\"modelica://Heliostore.Batteries.NonlinearDynamic\">NonlinearDynamic</a> at 25&nbsp;&deg;C, with <code>f</code> its knees. The states are the state of charge, the two gains and the table's error <code>e</code>. So it learns resistances that are not those in <code>data</code>, and does not take a few millivolts on a flat table for a wrong count.</p>
<p>The slope is taken over the estimate's own uncertainty, and the curve's bend within it counts as noise. It trusts the voltage less under load than at rest, and readings that come faster than <code>errorTime</code> count as one.</p>
<p>On LFP's plateaus a few millivolts are worth many points. A start there is taken on trust, and the filter only counts, until the estimate leaves the plateau or the voltage is out by <code>plateauError</code>. <code>socDeviation</code> stays large until then.</p>
<p>The open-circuit table must be the battery's own: an error beyond <code>tableError</code> goes into the estimate, at 1.5 mV a cell for each point of lead-acid's charge, and a tenth of that on LFP's plateaus.</p>
</html>"));
end Kalman;
