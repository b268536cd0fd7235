within Heliostore.Interfaces;
partial model TwoPort "Two isolated electrical ports; power normally flows from port 1 to port 2"
  Modelica.Electrical.Analog.Interfaces.PositivePin p1 "Positive pin of port 1"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n1 "Negative pin of port 1"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Electrical.Analog.Interfaces.PositivePin p2 "Positive pin of port 2"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n2 "Negative pin of port 2"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  SI.Voltage v1 "Voltage of port 1";
  SI.Voltage v2 "Voltage of port 2";
  SI.Current i1 "Current into p1";
  SI.Current i2 "Current into p2";
  SI.Power power1 "Power into port 1";
  SI.Power power2 "Power into port 2";
equation
  v1 = p1.v - n1.v;
  v2 = p2.v - n2.v;
  i1 = p1.i;
  i2 = p2.i;
  0 = p1.i + n1.i;
  0 = p2.i + n2.i;
  power1 = v1*i1;
  power2 = v2*i2;
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, radius = 10)}),
    Documentation(info = "<html>
<p>Each port needs a ground of its own. A model that extends this one adds two equations.</p>
</html>"));
end TwoPort;
