within Heliostore.Batteries.Estimators;
block CoulombCounting "Integral of the current"
  extends BaseClasses.PartialEstimator;
  parameter SI.Efficiency efficiency(min = 0.1, max = 1) = 0.99 "Share of the charging current that is stored"
    annotation (Dialog(group = "Battery"));
protected
  Real count(start = socStart, fixed = true, nominal = 1);
equation
  3600*der(count) = efficiency*max(rate, 0)*Heliostore.Functions.clamp(1000*(1.001 - count), 0, 1)
    + min(rate, 0)*Heliostore.Functions.clamp(1000*(count + 0.001), 0, 1);
  soc = Heliostore.Functions.clamp(count, 0, 1);
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "Ah")}),
    Documentation(info = "<html>
<p><code>dSOC/dt = efficiency I/C</code> in charge and <code>I/C</code> in discharge. It keeps an error in its start value, and adds up any offset of the sensor, until a full charge or discharge stops the count at 1 or 0.</p>
</html>"));
end CoulombCounting;
