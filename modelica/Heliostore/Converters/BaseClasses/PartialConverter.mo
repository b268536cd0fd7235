within Heliostore.Converters.BaseClasses;
partial model PartialConverter "Converter whose two ports share their negative rail"
  extends Heliostore.Icons.Converter;
  extends PowerStage;
  parameter SI.Capacitance C(min = 1e-12) = 100e-6 "Output capacitance"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Voltage v2Start(min = -1e4, max = 1e4) = 0 "Voltage of the output capacitor at the start"
    annotation (Dialog(group = "Start"));
  Modelica.Electrical.Analog.Interfaces.PositivePin p1 "Input"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n1 "Negative rail at the input"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Electrical.Analog.Interfaces.PositivePin p2 "Output"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n2 "Negative rail at the output"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  Modelica.Blocks.Interfaces.RealInput duty(unit = "1") "Share of the period for which the switch is on"
    annotation (Placement(transformation(origin = {0, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  SI.Voltage v1 = p1.v - n1.v "Input voltage";
  SI.Voltage v2 = p2.v - n2.v "Output voltage";
  SI.Current i1 = p1.i "Current into p1";
  SI.Current i2 = p2.i "Current into p2; negative while a positive output delivers";
  SI.Current iL "Current of the inductor";
equation
  connect(n1, n2)
    annotation (Line(points = {{-100, -60}, {100, -60}}, color = {0, 0, 255}));
  annotation (
    Documentation(info = "<html>
<p>The ports are not isolated: ground one of them. The converter has no input capacitor, so put one across an array. Do not put an ideal voltage source straight across the output capacitor.</p>
</html>"));
end PartialConverter;
