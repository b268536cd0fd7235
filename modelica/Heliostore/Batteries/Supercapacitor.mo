within Heliostore.Batteries;
model Supercapacitor "Capacitor with series and leakage resistance"
  extends RC(
    redeclare replaceable record Constants = Data.Supercapacitor constrainedby Data.Supercapacitor,
    leakRate = source/(data.RLeak*data.referenceAh));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-24, 34}, {64, -34}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid),
      Text(extent = {{-20, -24}, {60, 24}}, textString = "C")}),
    Documentation(info = "<html>
<p><code>V = q/C + R I</code> and <code>dq/dt = I - q/(C RLeak)</code>. The state of charge is the share of the rated voltage, and <code>capacityAh = C V/3600</code> for one cell. The capacitance is constant, and charge does not redistribute.</p>
</html>"));
end Supercapacitor;
