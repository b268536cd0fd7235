within Heliostore.Converters.Parts;
model Switch "Transistor that conducts one way while its gate is on"
  extends Modelica.Electrical.Analog.Interfaces.OnePort(v(start = 0), i(start = 0));
  parameter SI.Resistance ROn(min = 1e-6) = 0.01 "Resistance while conducting"
    annotation (Dialog(group = "Switch"));
  parameter SI.Conductance GOff(min = 1e-12) = 1e-5 "Leakage conductance"
    annotation (Dialog(group = "Switch"));
  Modelica.Blocks.Interfaces.BooleanInput gate "Conduct"
    annotation (Placement(transformation(origin = {0, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
equation
  i = GOff*v + (if gate then max(v, 0)/ROn else 0);
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {-40, 0}, {36, 40}}, color = {0, 0, 255}),
      Line(points = {{40, 0}, {90, 0}}, color = {0, 0, 255}),
      Line(points = {{0, -90}, {0, 20}}, color = {255, 0, 255}, pattern = LinePattern.Dash),
      Text(extent = {{-150, 90}, {150, 50}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>It switches in no time and with no loss. It blocks reverse current, as a MOSFET does only with a diode in series.</p>
</html>"));
end Switch;
