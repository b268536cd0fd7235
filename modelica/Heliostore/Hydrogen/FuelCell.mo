within Heliostore.Hydrogen;
model FuelCell "PEM fuel cell that feeds its own auxiliaries"
  extends BaseClasses.Stack(redeclare replaceable parameter Data.BallardNexa data);
  parameter Real airExcess(unit = "1", min = 1, max = 20) = 2 "Oxygen blown through the stack over oxygen used"
    annotation (Dialog(group = "Heat"));
  parameter Real fanSlope(unit = "W/K2", min = 0) = 0.82 "Rise of the conductance with the temperature, as the fan speeds up"
    annotation (Dialog(group = "Heat"));
  parameter SI.Temperature TFan(min = 273.15, max = 400) = 323.15 "Temperature above which the fan speeds up"
    annotation (Dialog(group = "Heat"));
  final parameter SI.Current iMax = area*(JMax - Functions.auxiliaryCurrentDensity(JMax)) "Highest current at the pins";
  final parameter SI.Power PStack = vRated*data.area*(JMax - Functions.auxiliaryCurrentDensity(JMax)) "Rated net power of one stack";
  SI.Current iAuxiliary "Current that the compressor, fan and controls take from the stack";
protected
  constant SI.MolarHeatCapacity cpAir = 29.12 "Heat capacity of air";
  constant Real oxygenInAir(unit = "1") = 0.21 "Molar share of oxygen in air";
equation
  assert(vOpen > vRated and vRated > 0 and JMax > Functions.auxiliaryCurrentDensity(JMax),
    "These data give no working fuel cell: its voltage must fall with the current, and stay above vLimit while it feeds its auxiliaries. Check E, b and D, or fit again.");
  iAuxiliary = if running then area*Functions.auxiliaryCurrentDensity(min(J, JMax)) else 0;
  i = iAuxiliary - area*J;
  hydrogenFlow = reactionRate/data.faradayEfficiency;
  gas.molarFlow = hydrogenFlow;
  heatReleased = (data.cells*vThermoneutral - v)*area*J;
  heatRemoved = (thermalScale*(data.conductance + fanSlope*max(0, T - TFan))
    + cpHydrogen*hydrogenFlow + cpAir*airExcess*oxygenFlow/oxygenInAir)*(T - TAmbient);
  annotation (
    Icon(graphics = {
      Polygon(points = {{12, 42}, {-24, -6}, {-2, -6}, {-12, -42}, {24, 8}, {2, 8}, {12, 42}}, lineColor = {213, 94, 0}, fillColor = {230, 159, 0}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>After Busquet (2004). The stack current <code>I</code> is the current out of the positive pin plus <a href=\"modelica://Heliostore.Hydrogen.Functions.auxiliaryCurrentDensity\">that of the auxiliaries</a>, which run only while <code>running</code>. With <code>n</code> cells it uses <code>n I/(2 F 0.99)</code> of hydrogen and half as much oxygen, and makes as much water as it uses hydrogen.</p>
<p><code>Cp dT/dt = n (1.48 - V) I - h (T - Ta) - gas</code>, with <code>h</code> = 52.98 W/K up to 50 &deg;C and <code>0.82 T - 212</code> above. Hydrogen and air are warmed from the ambient temperature; the excess of air is an assumption. The temperature settles within minutes, so set <code>storesHeat = false</code> for runs of months.</p>
<p>The caller keeps the current under <code>iMax</code>, or the power under <code>scale*PStack</code>. Humidity, purging and the time to start are left out.</p>
</html>"));
end FuelCell;
