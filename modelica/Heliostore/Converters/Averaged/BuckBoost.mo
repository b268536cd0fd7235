within Heliostore.Converters.Averaged;
model BuckBoost "Averaged inverting converter"
  extends BaseClasses.PartialAveraged(iL = cell.iL);
  Parts.AveragedCell cell(
    final f = f, final L = L, final RInductor = RInductor, final RSwitch = RSwitch, final RDiode = RDiode, final VDiode = VDiode,
    final steady = steady) "Switch, inductor and diode"
    annotation (Placement(transformation(origin = {-20, 0}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
equation
  connect(p1, cell.switch)
    annotation (Line(points = {{-100, 60}, {-20, 60}, {-20, 20}}, color = {0, 0, 255}));
  connect(cell.inductor, n1)
    annotation (Line(points = {{-20, -20}, {-20, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(cell.diode, p2)
    annotation (Line(points = {{-40, 0}, {-54, 0}, {-54, 40}, {30, 40}, {30, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(duty, cell.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {20, -80}, {20, 0}, {0, 0}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "buck-boost")}),
    Documentation(info = "<html>
<p>In continuous conduction and without losses, <code>v2 = -v1 D/(1 - D)</code>. The output is negative: a battery's positive pin goes to <code>n2</code>.</p>
</html>"));
end BuckBoost;
