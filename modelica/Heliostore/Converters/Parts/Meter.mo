within Heliostore.Converters.Parts;
model Meter "Ideal ammeter and voltmeter"
  Modelica.Electrical.Analog.Interfaces.PositivePin p "Where the current enters"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n "Where the current leaves"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin reference "What the voltage is measured against"
    annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
  Modelica.Blocks.Interfaces.RealOutput v(unit = "V") "Voltage of p over the reference"
    annotation (Placement(transformation(origin = {-60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput i(unit = "A") "Current from p to n"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput power(unit = "W") "Power from p to n"
    annotation (Placement(transformation(origin = {60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
equation
  p.v = n.v;
  0 = p.i + n.i;
  reference.i = 0;
  v = p.v - reference.v;
  i = p.i;
  power = v*i;
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Line(points = {{0, -90}, {0, 0}}, color = {0, 0, 255}),
      Line(points = {{-60, 90}, {0, 0}, {0, 90}, {0, 0}, {60, 90}}, color = {0, 0, 127}),
      Ellipse(extent = {{-60, 60}, {60, -60}}, lineColor = {64, 64, 64}, fillColor = {245, 245, 245}, fillPattern = FillPattern.Solid),
      Text(extent = {{-44, 26}, {44, -26}}, textString = "V A", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>It takes no power and has no delay.</p>
</html>"));
end Meter;
