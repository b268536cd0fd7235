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
  parameter Real drift(unit = "1", min = 0) = 0.003 "Standard deviation that counting adds in an hour"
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
  constant Real gainDrift = 0.05 "Standard deviation that the gain wanders in an hour";
  discrete Real level "First state: the state of charge";
  discrete Real gain(start = 1, fixed = true) "Second state: real overvoltage over the model's";
  discrete Real pLevel, pCross(start = 0, fixed = true), pGain "Covariance of the two";
  discrete Real fast(start = 0, fixed = true), slow(start = 0, fixed = true) "Rates in the RC sections' resistors";
  discrete Real counted(start = 0, fixed = true) "Predicted level";
  discrete Real slope(start = 0, fixed = true), overvoltage(start = 0, fixed = true) "Sensitivity of the voltage to each state";
  discrete Real withLevel(start = 0, fixed = true), withGain(start = 0, fixed = true) "Covariance of the voltage with each state";
  discrete Real variance(start = 1, fixed = true), innovation(start = 0, fixed = true);
  parameter Real levelNoise = drift^2*period/3600 "Variance that a period adds to the level";
  parameter Real gainNoise = gainDrift^2*period/3600 "Variance that a period adds to the gain";
initial equation
  pre(level) = socStart;
  pre(pLevel) = socError^2;
  pre(pGain) = overvoltageError^2;
equation
  when reading then
    counted = Heliostore.Functions.clamp(
      pre(level) + (data.chargeEfficiency*max(rate, 0) + min(rate, 0))*period/(3600*data.capacityFactor), 0, 1);
    fast = rate + (pre(fast) - rate)*exp(-period/data.tau1);
    slow = rate + (pre(slow) - rate)*exp(-period/data.tau2);
    overvoltage = data.referenceAh*(data.RCharge*max(rate, 0) + data.R*min(rate, 0) + data.R1*fast + data.R2*slow);
    slope = (Heliostore.Functions.interpolate(counted + reach, data.socNodes, data.ocv)
      - Heliostore.Functions.interpolate(counted - reach, data.socNodes, data.ocv))/(min(counted + reach, 1) - max(counted - reach, 0));
    innovation = vCell - Heliostore.Functions.interpolate(counted, data.socNodes, data.ocv) - pre(gain)*overvoltage;

    withLevel = (pre(pLevel) + levelNoise)*slope + pre(pCross)*overvoltage;
    withGain = pre(pCross)*slope + (pre(pGain) + gainNoise)*overvoltage;
    variance = slope*withLevel + overvoltage*withGain
      + (voltageError^2 + (overvoltageError*overvoltage)^2)*max(errorTime/period, 1);

    level = Heliostore.Functions.clamp(counted + withLevel/variance*innovation, 0, 1);
    gain = pre(gain) + withGain/variance*innovation;
    pLevel = pre(pLevel) + levelNoise - withLevel^2/variance;
    pCross = pre(pCross) - withLevel*withGain/variance;
    pGain = pre(pGain) + gainNoise - withGain^2/variance;
  end when;
  soc = level;
  socDeviation = sqrt(max(pLevel, 0));
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "EKF")}),
    Documentation(info = "<html>
<p>It counts charge, and corrects the count by the difference between the measured voltage and</p>
<pre>
V = ocv(SOC) + gain (R I + R1 I1 + R2 I2)
</pre>
<p>Its states are the state of charge and <code>gain</code>, so it learns a resistance that is not the one in <code>data</code>. It trusts the voltage less under load than at rest, and readings that come faster than <code>errorTime</code> count as one.</p>
<p>The open-circuit table must be the battery's own: an error in it goes straight into the estimate, at 1.5 mV a cell for each point of lead-acid's charge.</p>
</html>"));
end Kalman;
