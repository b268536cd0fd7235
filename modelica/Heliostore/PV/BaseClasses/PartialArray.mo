within Heliostore.PV.BaseClasses;
partial model PartialArray "Equal modules in series and parallel"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  extends Heliostore.Icons.Panel;
  parameter Integer series(min = 1) = 1 "Modules in a string"
    annotation (Dialog(group = "Size"));
  parameter Integer parallel(min = 0) = 1 "Strings in parallel"
    annotation (Dialog(group = "Size"));
  parameter Real losses(unit = "1", min = 0, max = 1) = 0 "Share of the current lost to soiling, mismatch and wiring"
    annotation (Dialog(group = "Size"));
  parameter Boolean useRoss = false "Heat the cells by the Ross coefficient instead of the module's NOCT"
    annotation (Dialog(group = "Cell temperature"));
  parameter Real ross(unit = "K.m2/W", min = 0, max = 0.2) = 0.02 "Ross coefficient: 0.02 free-standing, 0.056 on a roof"
    annotation (Dialog(group = "Cell temperature", enable = useRoss));
  final parameter SI.Power PRated(min = 0) = series*parallel*PModule "Rated power";
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2") "Irradiance on the plane of the array"
    annotation (Placement(transformation(origin = {-60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K") "Ambient temperature"
    annotation (Placement(transformation(origin = {60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Blocks.Interfaces.RealOutput pMax(unit = "W") "Power at the maximum power point"
    annotation (Placement(transformation(origin = {-60, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Blocks.Interfaces.RealOutput vMp(unit = "V") "Voltage at the maximum power point"
    annotation (Placement(transformation(origin = {60, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  SI.Temperature TCell "Cell temperature";
  SI.Power power "Power delivered at the pins";
protected
  constant SI.Irradiance GRef = 1000 "Irradiance of the standard test conditions";
  constant SI.Temperature TRef = 298.15 "Cell temperature of the standard test conditions";
  parameter SI.Power PModule(min = 0) "Rated power of one module"
    annotation (Dialog(group = "Module"));
  parameter SI.Temperature TNoct(min = 293.15) "Nominal operating cell temperature"
    annotation (Dialog(group = "Module"));
  Real suns(unit = "1") "Irradiance over its reference";
  CellTemperature heating(final TNoct = TNoct, final useRoss = useRoss, final ross = ross) "Warming by the sun"
    annotation (Placement(transformation(extent = {{-10, 30}, {10, 50}})));
equation
  suns = max(G, 0)/GRef;
  TCell = heating.TCell;
  power = -v*i;
  connect(G, heating.G)
    annotation (Line(points = {{-60, 100}, {-60, 46}, {-10, 46}}, color = {0, 0, 127}));
  connect(TAmbient, heating.TAmbient)
    annotation (Line(points = {{60, 100}, {60, 70}, {-30, 70}, {-30, 34}, {-10, 34}}, color = {0, 0, 127}));
  annotation (
    Documentation(info = "<html>
<p>A variant adds three equations: <code>pMax</code> and <code>vMp</code> from the inputs alone, and the relation between <code>v</code> and <code>i</code>. The current is positive into pin <code>p</code>, so it is negative while the array generates. Negative irradiance counts as darkness.</p>
</html>"));
end PartialArray;
