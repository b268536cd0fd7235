within Heliostore.Converters.Averaged;
model Boost "Averaged step-up converter"
  extends BaseClasses.PartialAveraged(iL = cell.iL);
  Parts.AveragedCell cell(
    final f = f, final L = L, final RInductor = RInductor, final RSwitch = RSwitch, final RDiode = RDiode, final VDiode = VDiode,
    final steady = steady, final reversed = true) "Inductor, switch and diode"
    annotation (Placement(transformation(origin = {-20, 0}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
equation
  connect(p1, cell.inductor)
    annotation (Line(points = {{-100, 60}, {-20, 60}, {-20, 20}}, color = {0, 0, 255}));
  connect(cell.switch, n1)
    annotation (Line(points = {{-20, -20}, {-20, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(cell.diode, p2)
    annotation (Line(points = {{0, 0}, {30, 0}, {30, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(duty, cell.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {-60, -80}, {-60, 0}, {-40, 0}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "boost")}),
    Documentation(info = "<html>
<p>In continuous conduction and without losses, <code>L diL/dt = v1 - (1 - D) v2</code>.</p>
<p>The diode conducts whenever the input exceeds the output, whatever the duty. So a boost cannot hold an array above its battery: a cold array or a low battery costs power.</p>
</html>"));
end Boost;
