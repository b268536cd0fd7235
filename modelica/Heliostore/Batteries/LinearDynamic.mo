within Heliostore.Batteries;
model LinearDynamic "Bulk capacitor, self-discharge resistor and two RC sections"
  extends RC(
    redeclare replaceable record Constants = Data.LinearDynamic constrainedby Data.LinearDynamic,
    rCharge = data.R + (if fast.settled then data.R1 else 0),
    offset = data.referenceAh*(data.R1*fast.y + data.R2*slow.y),
    leakRate = (source - offset)/(data.RLeak*data.referenceAh));
  Parts.Lag fast(final tau = data.tau1, final settled = data.tau1 < settlingTime, u = rate) "Current in the fast section's resistor"
    annotation (Placement(transformation(origin = {-20, 30}, extent = {{-10, -10}, {10, 10}})));
  Parts.Lag slow(final tau = data.tau2, u = rate) "Current in the slow section's resistor"
    annotation (Placement(transformation(origin = {20, 30}, extent = {{-10, -10}, {10, 10}})));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-24, 34}, {64, -34}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid),
      Text(extent = {{-20, -24}, {60, 24}}, textString = "linear")}),
    Documentation(info = "<html>
<p>The resistor <code>RLeak</code> lies across the bulk capacitor and its source. <code>R</code> and two parallel RC sections in series give the overvoltage. Every value is constant: there is no knee and no effect of temperature.</p>
</html>"));
end LinearDynamic;
