within Heliostore.Batteries;
model NonlinearDynamic "Open-circuit table, charge and discharge resistances and two RC sections"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.NonlinearDynamic constrainedby Data.NonlinearDynamic,
    rCharge = (data.RCharge*ohmic + rSettled)*filling,
    rDischarge = (data.R*ohmic + rSettled)*emptying,
    vEquilibrium = Heliostore.Functions.interpolate(level, data.socNodes, data.ocv),
    vEquilibriumMean = Functions.tableMean(level, data.socNodes, data.ocv));
  Parts.Lag fast(final tau = data.tau1, final settled = data.tau1 < settlingTime, u = rate) "Current in the fast section's resistor"
    annotation (Placement(transformation(origin = {-20, 30}, extent = {{-10, -10}, {10, 10}})));
  Parts.Lag slow(final tau = data.tau2, u = rate) "Current in the slow section's resistor"
    annotation (Placement(transformation(origin = {20, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  Real reach = Heliostore.Functions.clamp(Functions.reachable(level, dT, data.coldLoss), 0, 1);
  Real ohmic = Functions.arrhenius(TCells, data.activation);
  Real sluggish = Functions.arrhenius(TCells, data.polarisationActivation);
  SI.Resistance rSettled = if fast.settled then data.R1*sluggish else 0;
  Real emptying = Functions.kneeRise(reach, -1, data.emptyRise, data.fullRise, data.riseWidth);
  Real filling = Functions.kneeRise(reach, 1, data.emptyRise, data.fullRise, data.riseWidth);
  SI.Voltage polarisation = data.referenceAh*(data.R1*fast.y + data.R2*slow.y)*sluggish;
equation
  source = Heliostore.Functions.interpolate(reach, data.socNodes, data.ocv)
    + filling*max(polarisation, 0) + emptying*min(polarisation, 0);
  storedRate = rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "nonlinear")}),
    Documentation(info = "<html>
<pre>
V = ocv(SOC) + f (R(T) I + R1(T) I1 + R2(T) I2)          tau dIk/dt = I - Ik
f = 1 + emptyRise exp(-SOC/riseWidth)                    discharge
f = 1 + fullRise exp(-(1 - SOC)/riseWidth)               charge, with RCharge for R
</pre>
<p>The resistances follow <a href=\"modelica://Heliostore.Batteries.Functions.arrhenius\">arrhenius</a>, and the cold may put some charge <a href=\"modelica://Heliostore.Batteries.Functions.reachable\">out of reach</a>. With its table it takes any chemistry and is the model to fit to measurements. It has no gassing.</p>
</html>"));
end NonlinearDynamic;
