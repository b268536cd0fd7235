within Heliostore.Converters.Switched;
model Buck "Switched step-down converter"
  extends BaseClasses.PartialConverter(iL = inductor.i);
  Parts.PWM pwm(final f = f) "Modulator"
    annotation (Placement(transformation(origin = {-66, 20}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Parts.Switch switch(final ROn = RSwitch) "Series switch"
    annotation (Placement(transformation(extent = {{-76, 50}, {-56, 70}})));
  Parts.Diode diode(final VForward = VDiode, final ROn = RDiode) "Freewheeling diode"
    annotation (Placement(transformation(origin = {-34, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Electrical.Analog.Basic.Inductor inductor(final L = L, i(start = 0, fixed = true)) "Inductor"
    annotation (Placement(transformation(extent = {{-10, 50}, {10, 70}})));
  Modelica.Electrical.Analog.Basic.Resistor winding(final R = RInductor) "The inductor's resistance"
    annotation (Placement(transformation(extent = {{26, 50}, {46, 70}})));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(final C = C, v(start = v2Start, fixed = true)) "Output capacitor"
    annotation (Placement(transformation(origin = {70, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
equation
  connect(p1, switch.p)
    annotation (Line(points = {{-100, 60}, {-76, 60}}, color = {0, 0, 255}));
  connect(switch.n, inductor.p)
    annotation (Line(points = {{-56, 60}, {-10, 60}}, color = {0, 0, 255}));
  connect(diode.n, inductor.p)
    annotation (Line(points = {{-34, 10}, {-34, 60}, {-10, 60}}, color = {0, 0, 255}));
  connect(diode.p, n1)
    annotation (Line(points = {{-34, -10}, {-34, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(inductor.n, winding.p)
    annotation (Line(points = {{10, 60}, {26, 60}}, color = {0, 0, 255}));
  connect(winding.n, p2)
    annotation (Line(points = {{46, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.p, p2)
    annotation (Line(points = {{70, 10}, {70, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.n, n2)
    annotation (Line(points = {{70, -10}, {70, -60}, {100, -60}}, color = {0, 0, 255}));
  connect(duty, pwm.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {-66, -80}, {-66, 10}}, color = {0, 0, 127}));
  connect(pwm.gate, switch.gate)
    annotation (Line(points = {{-66, 30}, {-66, 50}}, color = {255, 0, 255}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "buck, PWM")}),
    Documentation(info = "<html>
<p>In continuous conduction the ripples, peak to peak, are <code>dI = (v1 - v2) D/(L f)</code> and <code>dV = dI/(8 C f)</code>.</p>
</html>"));
end Buck;
