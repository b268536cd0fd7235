within Heliostore.Batteries;
model LithiumIon "Li-ion for runs of years: open-circuit table, hysteresis and a settled resistance"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.LithiumIon constrainedby Data.LithiumIon,
    rCharge = data.R*Functions.arrhenius(TCells, data.activation),
    rDischarge = rCharge*(1 + data.emptyRise/max(1 + reach/data.riseWidth, 0.1)^2),
    available = min(level, reach + data.socMin),
    vEquilibrium = source,
    vEquilibriumMean = Functions.tableMean(level, data.socNodes, data.ocv));
protected
  Real reach = Functions.reachable(level, dT, data.coldLoss);
equation
  source = Heliostore.Functions.interpolate(level, data.socNodes, data.ocv);
  storedRate = rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Li")}),
    Documentation(info = "<html>
<pre>
discharge:  V = ocv(SOC) + R(T) (1 + emptyRise/(1 + SOC/riseWidth)^2) I
charge:     V = ocv(SOC) + hysteresis + R(T) I
</pre>
<p>The resistance follows <a href=\"modelica://Heliostore.Batteries.Functions.arrhenius\">arrhenius</a>, and the cold puts some charge <a href=\"modelica://Heliostore.Batteries.Functions.reachable\">out of reach</a> of a discharge. The polarisation is taken as settled, so the charge is the only state of the circuit and a solver takes long steps. That holds for currents that last some minutes; for seconds, use <a href=\"modelica://Heliostore.Batteries.NonlinearDynamic\">NonlinearDynamic</a>.</p>
</html>"));
end LithiumIon;
