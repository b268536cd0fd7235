within Heliostore.Batteries;
model RC "Source, resistor and a series capacitor that holds the charge"
  extends Traction(redeclare replaceable record Constants = Data.RC constrainedby Data.Traction);
  final parameter SI.Capacitance C = 3600*totalCapacityAh*data.capacityFactor/(cells*max(data.K, 1e-9)) "Capacitance of the new battery";
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-24, 34}, {64, -34}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid),
      Text(extent = {{-20, -24}, {60, 24}}, textString = "RC")}),
    Documentation(info = "<html>
<p><code>V = E - K + q/C + R I</code> per cell. That is the circuit of <a href=\"modelica://Heliostore.Batteries.Traction\">Traction</a>, with <code>C</code> the capacity over <code>K</code>.</p>
</html>"));
end RC;
