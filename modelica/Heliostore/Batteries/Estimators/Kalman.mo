within Heliostore.Batteries.Estimators;
block Kalman "Extended Kalman filter"
  extends BaseClasses.PartialSampledEstimator;
  parameter Data.NonlinearDynamic data "Its table, R and RC sections are the filter's model"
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
  parameter Real overvoltageError(unit = "1", min = 0) = 0.5 "Relative standard deviation of the model's overvoltage"
    annotation (Dialog(group = "Uncertainty"));
  parameter SI.Time errorTime(min = 0) = 300 "Time over which an error of the voltage persists"
    annotation (Dialog(group = "Uncertainty"));
  Modelica.Blocks.Interfaces.RealOutput socDeviation(unit = "1") "Standard deviation of the estimate, as the filter sees it"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
protected
  constant Real reach = 0.05 "Half the span over which the table's slope is taken";
  constant Real gainDrift = 0.02 "Standard deviation that a gain wanders in an hour";
  parameter Real Q[3, 3] = {{drift^2, 0, 0}, {0, gainDrift^2, 0}, {0, 0, gainDrift^2}}*(period/3600)
    "Covariance that a period adds";
  discrete Real x[3] "State of charge, and the gains of the quick and the slow overvoltage";
  discrete Real P[3, 3] "Covariance of x";
  discrete Real counted(start = 0, fixed = true) "Predicted state of charge";
  discrete Real fast(start = 0, fixed = true) "Rate in the fast section's resistor";
  discrete Real slow(start = 0, fixed = true) "Rate in the slow section's resistor";
  discrete Real H[3](each start = 0, each fixed = true) "Sensitivity of the voltage to x";
  discrete Real PH[3](each start = 0, each fixed = true) "Covariance of the voltage with x";
  discrete Real variance(start = 1, fixed = true) "Variance of the innovation";
  discrete SI.Voltage innovation(start = 0, fixed = true) "Measured less predicted voltage";
initial equation
  pre(x) = {socStart, 1, 1};
  pre(P) = {{socError^2, 0, 0}, {0, overvoltageError^2, 0}, {0, 0, overvoltageError^2}};
equation
  when reading then
    counted = Heliostore.Functions.clamp(
      pre(x[1]) + (data.chargeEfficiency*max(rate, 0) + min(rate, 0))*period/(3600*data.capacityFactor), 0, 1);
    fast = rate + (pre(fast) - rate)*exp(-period/data.tau1);
    slow = rate + (pre(slow) - rate)*exp(-period/data.tau2);
    H = {
      (Heliostore.Functions.interpolate(counted + reach, data.socNodes, data.ocv)
        - Heliostore.Functions.interpolate(counted - reach, data.socNodes, data.ocv))
        /(min(counted + reach, 1) - max(counted - reach, 0)),
      data.referenceAh*(data.RCharge*max(rate, 0) + data.R*min(rate, 0) + data.R1*fast),
      data.referenceAh*data.R2*slow};
    innovation = vCell - Heliostore.Functions.interpolate(counted, data.socNodes, data.ocv)
      - pre(x[2])*H[2] - pre(x[3])*H[3];
    PH = (pre(P) + Q)*H;
    variance = H*PH + (voltageError^2 + (overvoltageError*(H[2] + H[3]))^2)*max(errorTime/period, 1);
    x = {counted, pre(x[2]), pre(x[3])} + PH*(innovation/variance);
    P = pre(P) + Q - {PH[1]*PH, PH[2]*PH, PH[3]*PH}/variance;
  end when;
  soc = Heliostore.Functions.clamp(x[1], 0, 1);
  socDeviation = sqrt(max(P[1, 1], 0));
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "EKF")}),
    Documentation(info = "<html>
<p>It counts charge, and corrects the count by the difference between the measured voltage and</p>
<pre>
V = ocv(SOC) + g1 (R I + R1 I1) + g2 R2 I2
</pre>
<p>Its states are the state of charge and the two gains, so it learns resistances that are not those in <code>data</code>. It trusts the voltage less under load than at rest, and readings that come faster than <code>errorTime</code> count as one.</p>
<p>The open-circuit table must be the battery's own: an error in it goes straight into the estimate, at 1.5 mV a cell for each point of lead-acid's charge.</p>
</html>"));
end Kalman;
