within Heliostore.Converters.Switched;
model BuckBoost "Switched inverting converter"
  extends BaseClasses.PartialConverter(iL = inductor.i);
  Parts.PWM pwm(final f = f) "Modulator"
    annotation (Placement(transformation(origin = {-50, 20}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Parts.Switch switch(final ROn = RSwitch) "Series switch"
    annotation (Placement(transformation(extent = {{-60, 50}, {-40, 70}})));
  Modelica.Electrical.Analog.Basic.Inductor inductor(final L = L, i(start = 0, fixed = true)) "Inductor"
    annotation (Placement(transformation(origin = {0, 24}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Resistor winding(final R = RInductor) "The inductor's resistance"
    annotation (Placement(transformation(origin = {0, -24}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Parts.Diode diode(final VForward = VDiode, final ROn = RDiode) "Output diode"
    annotation (Placement(transformation(origin = {36, 60}, extent = {{-10, -10}, {10, 10}}, rotation = 180)));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(final C = C, v(start = v2Start, fixed = true)) "Output capacitor"
    annotation (Placement(transformation(origin = {70, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
equation
  connect(p1, switch.p)
    annotation (Line(points = {{-100, 60}, {-60, 60}}, color = {0, 0, 255}));
  connect(switch.n, diode.n)
    annotation (Line(points = {{-40, 60}, {26, 60}}, color = {0, 0, 255}));
  connect(inductor.p, diode.n)
    annotation (Line(points = {{0, 34}, {0, 60}, {26, 60}}, color = {0, 0, 255}));
  connect(inductor.n, winding.p)
    annotation (Line(points = {{0, 14}, {0, -14}}, color = {0, 0, 255}));
  connect(winding.n, n1)
    annotation (Line(points = {{0, -34}, {0, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(diode.p, p2)
    annotation (Line(points = {{46, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.p, p2)
    annotation (Line(points = {{70, 10}, {70, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.n, n2)
    annotation (Line(points = {{70, -10}, {70, -60}, {100, -60}}, color = {0, 0, 255}));
  connect(duty, pwm.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {-50, -80}, {-50, 10}}, color = {0, 0, 127}));
  connect(pwm.gate, switch.gate)
    annotation (Line(points = {{-50, 30}, {-50, 50}}, color = {255, 0, 255}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "buck-boost, PWM")}),
    Documentation(info = "<html>
<p>The output is negative. The ripples follow the formulas of the <a href=\"modelica://Heliostore.Converters.Switched.Boost\">boost</a>.</p>
</html>"));
end BuckBoost;
