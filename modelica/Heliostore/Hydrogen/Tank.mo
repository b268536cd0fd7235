within Heliostore.Hydrogen;
model Tank "Hydrogen tank at a constant temperature"
  parameter SI.Volume V(min = 1e-6) = 1 "Volume"
    annotation (Dialog(group = "Tank"));
  parameter SI.Temperature T(min = 200, max = 400) = 293.15 "Temperature of the gas"
    annotation (Dialog(group = "Tank"));
  parameter SI.AbsolutePressure pMin(min = 1e3) = 1.3e5 "Pressure at which the tank counts as empty"
    annotation (Dialog(group = "Tank"));
  parameter SI.AbsolutePressure pMax(min = 1e3, max = 1e8) = 10e5 "Pressure at which the tank counts as full"
    annotation (Dialog(group = "Tank"));
  parameter Real fillStart(unit = "1", min = 0, max = 1) = 0.5 "Share of the usable hydrogen at the start"
    annotation (Dialog(group = "Tank"));
  final parameter SI.AmountOfSubstance nMin = Functions.amount(pMin, V, T, a, b) "Hydrogen in the empty tank";
  final parameter SI.AmountOfSubstance nMax = Functions.amount(pMax, V, T, a, b) "Hydrogen in the full tank";
  GasPort gas "Hydrogen"
    annotation (Placement(transformation(extent = {{-10, 50}, {10, 70}})));
  Modelica.Blocks.Interfaces.RealOutput fill(unit = "1", start = fillStart, fixed = true, nominal = 1) "0 at pMin and 1 at pMax"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  SI.AmountOfSubstance n "Hydrogen in the tank";
protected
  constant SI.Temperature TCritical = 33 "Critical temperature of hydrogen";
  constant SI.AbsolutePressure pCritical = 13e5 "Critical pressure of hydrogen";
  constant Real a(unit = "Pa.m6/mol2") = 27*(Modelica.Constants.R*TCritical)^2/(64*pCritical) "Attraction";
  constant Real b(unit = "m3/mol") = Modelica.Constants.R*TCritical/(8*pCritical) "Excluded volume";
equation
  assert(pMax > pMin, "The tank's pMax must lie above its pMin.");
  der(fill) = gas.molarFlow/(nMax - nMin);
  n = nMin + fill*(nMax - nMin);
  gas.p = Functions.pressure(n, V, T, a, b);
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 50}, {100, -50}}, lineColor = {0, 114, 178}, fillColor = {214, 236, 250}, fillPattern = FillPattern.Solid, radius = 50),
      Text(extent = {{-60, 30}, {60, -30}}, textString = "H2", textColor = {0, 114, 178}),
      Text(extent = {{-150, -55}, {150, -95}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Van der Waals: <code>p = n R T/(V - n b) - a n&sup2;/V&sup2;</code>, with <code>a = 27 R&sup2; Tc&sup2;/(64 pc)</code>, <code>b = R Tc/(8 pc)</code>, <code>Tc</code> = 33 K and <code>pc</code> = 13 bar. Pressures are absolute.</p>
<p>Meant for a tank that is buried or indoors and fills slowly. It does not leak. The caller keeps <code>fill</code> between 0 and 1.</p>
</html>"));
end Tank;
