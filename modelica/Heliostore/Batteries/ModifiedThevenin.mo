within Heliostore.Batteries;
model ModifiedThevenin "Sources for polarisation and temperature, and a resistance that follows the charge"
  extends Traction(
    redeclare replaceable record Constants = Data.ModifiedThevenin constrainedby Data.ModifiedThevenin,
    offset = data.voltagePerKelvin*dT,
    rCharge = data.R*(1 + data.emptyRise*max(1 - soc, 1e-9)^data.emptyExponent));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-24, 34}, {64, -34}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid),
      Text(extent = {{-20, -24}, {60, 24}}, textString = "Thevenin+")}),
    Documentation(info = "<html>
<pre>
V = E - K (1 - SOC) + voltagePerKelvin (T - 25 degC) + R (1 + emptyRise (1 - SOC)^emptyExponent) I
</pre>
<p>It has no transients, and the same resistance in charge and discharge.</p>
</html>"));
end ModifiedThevenin;
