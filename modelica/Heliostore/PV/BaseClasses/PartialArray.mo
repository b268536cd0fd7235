within Heliostore.PV.BaseClasses;
partial model PartialArray "Equal modules in series and parallel"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  extends Heliostore.Icons.Panel;
  parameter Integer series(min = 1) = 1 "Modules in a string"
    annotation (Dialog(group = "Size"));
  parameter Integer parallel(min = 0) = 1 "Strings in parallel"
    annotation (Dialog(group = "Size"));
  parameter Real sizeFactor(unit = "1", min = 0) = 1 "Factor on the number of strings, for a rating that whole modules miss"
    annotation (Dialog(group = "Size"));
  parameter Real losses(unit = "1", min = 0, max = 1) = 0 "Share of the current lost to soiling, mismatch and wiring"
    annotation (Dialog(group = "Size"));
  parameter Real yearlyFade(unit = "1", min = 0, max = 1) = 0 "Share of the new array's photocurrent that each year of service takes"
    annotation (Dialog(group = "Ageing"));
  parameter Boolean useRoss = false "Heat the cells by the Ross coefficient instead of the module's NOCT"
    annotation (Dialog(group = "Cell temperature"));
  parameter Real ross(unit = "K.m2/W", min = 0, max = 0.2) = 0.02 "Ross coefficient: 0.02 free-standing, 0.056 on a roof"
    annotation (Dialog(group = "Cell temperature", enable = useRoss));
  parameter Boolean useWind = false "Let the wind, and the power that is drawn, cool the cells below their NOCT"
    annotation (Dialog(group = "Cell temperature", enable = not useRoss));
  parameter Real electricShare(unit = "1", min = 0, max = 0.5) = 0.2 "Efficiency of the module: light that leaves as power does not heat it"
    annotation (Dialog(group = "Cell temperature", enable = useWind and not useRoss));
  final parameter SI.Power PRated(min = 0) = series*parallel*sizeFactor*PModule "Rated power";
  input Real beamShare(unit = "1") = 1 "Share of G that comes from the sun's direction; the rest is diffuse"
    annotation (Dialog(group = "Surroundings"));
  input Real beamAngle(unit = "rad", displayUnit = "deg") = 0 "Angle between the sun and the normal of the plane"
    annotation (Dialog(group = "Surroundings"));
  input Real windAt10m(unit = "m/s") = 2 "Wind speed 10 m above the ground"
    annotation (Dialog(group = "Surroundings", enable = useWind and not useRoss));
  input Real serviceYears(unit = "1") = 0 "Age of the array in years"
    annotation (Dialog(group = "Ageing"));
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
  parameter Real coverLoss(unit = "1", min = 0) = 0.15 "Angular loss coefficient of the module's cover"
    annotation (Dialog(group = "Module"));
  Real suns(unit = "1") "Irradiance that the cells turn into current, over its reference";
  CellTemperature heating(
    final TNoct = TNoct, final useRoss = useRoss, final ross = ross,
    final useWind = useWind, final electricShare = electricShare, final windAt10m = windAt10m) "Warming by the sun"
    annotation (Placement(transformation(extent = {{-10, 30}, {10, 50}})));
equation
  heating.G = max(G, 0)*Functions.transmittance(beamShare, beamAngle, coverLoss);
  suns = heating.G/GRef*max(1 - yearlyFade*serviceYears, 0);
  TCell = heating.TCell;
  power = -v*i;
  connect(TAmbient, heating.TAmbient)
    annotation (Line(points = {{60, 100}, {60, 70}, {-30, 70}, {-30, 34}, {-10, 34}}, color = {0, 0, 127}));
  annotation (
    Documentation(info = "<html>
<p>A variant adds three equations: <code>pMax</code> and <code>vMp</code> from the inputs alone, and the relation between <code>v</code> and <code>i</code>. The current is positive into pin <code>p</code>, so it is negative while the array generates. Negative irradiance counts as darkness.</p>
<p>Only <code>G</code> and <code>TAmbient</code> must be connected. The other inputs are set by a modifier, such as <code>pv(beamAngle = sun.y)</code>, and without one the light falls squarely on a new array. A variant that takes its light from <code>suns</code> has <a href=\"modelica://Heliostore.PV.Functions.transmittance\">reflection</a> and ageing already:</p>
<pre>
suns = G/1000 transmittance (1 - yearlyFade serviceYears)
</pre>
<p>Light that is reflected does not heat the cells.</p>
</html>"));
end PartialArray;
