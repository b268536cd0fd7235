within Heliostore.Batteries;
model KiBaM "Two wells of charge, one available and one bound"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.KiBaM constrainedby Data.KiBaM,
    vEquilibriumEmpty = (data.E - data.K)/share,
    vEquilibriumFull = data.E/share,
    available = level + boundRatio*share/k*delayed.y);
  final parameter Real k(unit = "1/h") = Functions.kineticRate(
    data.fastHours, data.ratedHours, data.slowHours, data.fastCapacity, data.slowCapacity) "Rate constant between the wells";
  final parameter Real c(unit = "1") = 1/(1 + boundRatio) "Share of the charge in the available well";
  Parts.Lag delayed(final tau = 3600/k, u = rate, y(nominal = 0.1)) "Current, delayed as the flow between the wells is"
    annotation (Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  parameter Real ratedDecay = Functions.meanDecay(k*data.ratedHours) "Of the rated discharge";
  parameter Real boundRatio = (1 - data.fastCapacity)
    /max(data.fastCapacity*Functions.meanDecay(k*data.fastHours) - ratedDecay, 1e-3) "Bound well over available well";
  parameter Real share = 1/(1 + boundRatio*ratedDecay) "Rated capacity over that of both wells";
equation
  source = data.E - data.K*(1 - available);
  storedRate = share*rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "KiBaM")}),
    Documentation(info = "<html>
<p>After Manwell and McGowan (1993). The current flows to and from the available well, and charge seeps between the wells in proportion to the difference of their levels:</p>
<pre>
dq1/dt = I - k (q1 - c (q1 + q2))          dq2/dt = k (q1 - c (q1 + q2))
</pre>
<p>So a fast discharge ends early and a rest recovers charge. <code>k</code>, <code>c</code> and the size of the wells follow from the capacities at three rates. The state of charge counts both wells, which together hold more than <code>capacityAh</code>. The voltage, <code>E - K (1 - q1/q1max) + R I</code>, and the limits follow the available well. There is no effect of temperature.</p>
</html>"));
end KiBaM;
