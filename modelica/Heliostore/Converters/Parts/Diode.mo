within Heliostore.Converters.Parts;
model Diode "Diode with a forward voltage and a resistance"
  extends Modelica.Electrical.Analog.Interfaces.OnePort(v(start = 0), i(start = 0));
  parameter SI.Voltage VForward(min = 0) = 0.4 "Forward voltage"
    annotation (Dialog(group = "Diode"));
  parameter SI.Resistance ROn(min = 1e-6) = 0.01 "Resistance while conducting"
    annotation (Dialog(group = "Diode"));
  parameter SI.Conductance GOff(min = 1e-12) = 1e-5 "Leakage conductance"
    annotation (Dialog(group = "Diode"));
equation
  i = GOff*v + max(v - VForward, 0)/ROn;
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Polygon(points = {{30, 0}, {-30, 40}, {-30, -40}, {30, 0}}, lineColor = {0, 0, 255}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Line(points = {{30, 40}, {30, -40}}, color = {0, 0, 255}),
      Text(extent = {{-150, 90}, {150, 50}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p><code>i = GOff v + max(v - VForward, 0)/ROn</code>: two straight lines, with no event at the knee. The defaults suit a Schottky diode. Recovery and temperature are ignored.</p>
</html>"));
end Diode;
