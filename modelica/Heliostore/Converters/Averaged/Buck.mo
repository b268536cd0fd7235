within Heliostore.Converters.Averaged;
model Buck "Averaged step-down converter"
  extends BaseClasses.PartialAveraged(iL = cell.iL);
  Parts.AveragedCell cell(
    final f = f, final L = L, final RInductor = RInductor, final RSwitch = RSwitch, final RDiode = RDiode, final VDiode = VDiode,
    final steady = steady) "Switch, diode and inductor"
    annotation (Placement(transformation(extent = {{-20, 40}, {20, 80}})));
equation
  connect(p1, cell.switch)
    annotation (Line(points = {{-100, 60}, {-20, 60}}, color = {0, 0, 255}));
  connect(cell.inductor, p2)
    annotation (Line(points = {{20, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(cell.diode, n1)
    annotation (Line(points = {{0, 40}, {0, -60}, {-100, -60}}, color = {0, 0, 255}));
  connect(duty, cell.duty)
    annotation (Line(points = {{0, -100}, {0, -80}, {-50, -80}, {-50, 90}, {0, 90}, {0, 80}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {Text(extent = {{-90, 92}, {56, 66}}, textString = "buck")}),
    Documentation(info = "<html>
<p>In continuous conduction and without resistances, <code>v2 = D v1 - (1 - D) VDiode</code>.</p>
</html>"));
end Buck;
