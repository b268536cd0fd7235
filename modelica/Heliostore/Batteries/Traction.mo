within Heliostore.Batteries;
model Traction "Source that falls in a straight line with the charge, and a resistor"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Traction constrainedby Data.Traction,
    vEquilibriumEmpty = data.E - data.K,
    vEquilibriumFull = data.E);
protected
  SI.Voltage offset = 0 "Further sources in series";
  Real leakRate(unit = "1/h") = 0 "Current that bypasses the charge, over capacity";
equation
  source = data.E - data.K*(1 - level) + offset;
  storedRate = rate - leakRate*Heliostore.Functions.clamp(100*level, 0, 1);
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "traction")}),
    Documentation(info = "<html>
<p><code>V = E + R I - K (1 - SOC)</code>. It has no knee, no transient and no rate effect. The other linear circuits extend it with sources in series and a leak, which dies away over the last hundredth of the charge.</p>
</html>"));
end Traction;
