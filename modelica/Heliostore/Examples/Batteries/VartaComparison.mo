within Heliostore.Examples.Batteries;
model VartaComparison "CIEMAT beside PSpice on the Varta Solar battery"
  extends Modelica.Icons.Example;
  parameter Heliostore.Batteries.Data.VartaSolar varta "The product"
    annotation (Dialog(group = "Battery"), Placement(transformation(origin = {-50, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Sources.RealExpression load(y = if time < 25200 then -10 else 10) "Seven hours out, then in"
    annotation (Placement(transformation(origin = {-50, 0}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Blocks.CIEMAT ciemat(
    battery(cells = varta.cells, capacityAh = varta.capacityAh, socStart = 1),
    power = 0,
    T = 298.15)
    annotation (Placement(transformation(origin = {30, 30}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Blocks.PSpice pspice(
    battery(cells = varta.cells, capacityAh = varta.capacityAh, socStart = 1),
    power = 0,
    T = 298.15)
    annotation (Placement(transformation(origin = {30, -30}, extent = {{-10, -10}, {10, 10}})));
  output SI.Voltage vCIEMAT = ciemat.v "Voltage";
  output Real socCIEMAT = ciemat.soc "State of charge";
  output SI.Voltage vPSpice = pspice.v "Voltage";
  output Real socPSpice = pspice.soc "State of charge";
equation
  connect(load.y, ciemat.current)
    annotation (Line(points = {{-39, 0}, {0, 0}, {0, 30}, {19, 30}}, color = {0, 0, 127}));
  connect(load.y, pspice.current)
    annotation (Line(points = {{-39, 0}, {0, 0}, {0, -30}, {19, -30}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 57600, Interval = 120, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>Both are discharged and then charged at 10 A. They start alike, and CIEMAT falls away to a knee. In charge CIEMAT rises through gassing to its end voltage, while PSpice has neither and only loses a fifth of the charge.</p>
</html>"));
end VartaComparison;
