within Heliostore.Converters.Switched;
model Boost "Switched step-up converter"
  extends BaseClasses.PartialConverter(iL = inductor.i);
  Modelica.Electrical.Analog.Basic.Inductor inductor(final L = L, i(start = 0, fixed = true)) "Inductor"
    annotation (Placement(transformation(extent = {{-76, 50}, {-56, 70}})));
  Modelica.Electrical.Analog.Basic.Resistor winding(final R = RInductor) "The inductor's resistance"
    annotation (Placement(transformation(extent = {{-40, 50}, {-20, 70}})));
  Parts.Switch switch(final ROn = RSwitch) "Shunt switch"
    annotation (Placement(transformation(origin = {0, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Parts.PWM pwm(final f = f) "Modulator"
    annotation (Placement(transformation(extent = {{-50, -10}, {-30, 10}})));
  Parts.Diode diode(final VForward = VDiode, final ROn = RDiode) "Output diode"
    annotation (Placement(transformation(extent = {{26, 50}, {46, 70}})));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(final C = C, v(start = v2Start, fixed = true)) "Output capacitor"
    annotation (Placement(transformation(origin = {70, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
equation
  connect(p1, inductor.p)
    annotation (Line(points = {{-100, 60}, {-76, 60}}, color = {0, 0, 255}));
  connect(inductor.n, winding.p)
    annotation (Line(points = {{-56, 60}, {-40, 60}}, color = {0, 0, 255}));
  connect(winding.n, diode.p)
    annotation (Line(points = {{-20, 60}, {26, 60}}, color = {0, 0, 255}));
  connect(switch.p, diode.p)
    annotation (Line(points = {{0, 10}, {0, 60}, {26, 60}}, color = {0, 0, 255}));
  connect(switch.n, n1)
    annotation (Line(points = {{0, -10}, {0, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(diode.n, p2)
    annotation (Line(points = {{46, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.p, p2)
    annotation (Line(points = {{70, 10}, {70, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.n, n2)
    annotation (Line(points = {{70, -10}, {70, -60}, {100, -60}}, color = {0, 0, 255}));
  connect(duty, pwm.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {-66, -80}, {-66, 0}, {-50, 0}}, color = {0, 0, 127}));
  connect(pwm.gate, switch.gate)
    annotation (Line(points = {{-30, 0}, {-10, 0}}, color = {255, 0, 255}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "boost, PWM")}),
    Documentation(info = "<html>
<p>In continuous conduction the ripples, peak to peak, are <code>dI = v1 D/(L f)</code> and, while the inductor's current stays above the load's, <code>dV = Iout D/(C f)</code>.</p>
</html>"));
end Boost;
