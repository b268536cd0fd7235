within Heliostore.Parts;
model Wind "Wind turbine with a power curve"
  extends BaseClasses.PartialPart(renewable = available, spilled = available - delivered);
  input SI.Velocity windSpeed "Wind speed as measured"
    annotation (Dialog(group = "Weather"));
  input SI.Temperature TAmbient "Air temperature"
    annotation (Dialog(group = "Weather"));
  input SI.AbsolutePressure pressure = 101325 "Air pressure at the ground"
    annotation (Dialog(group = "Weather"));
  parameter SI.Power PRated(min = 0) = 3000 "Rated power of all turbines"
    annotation (Dialog(group = "Turbine"));
  parameter SI.Velocity speeds[:](each min = 0) = {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25} "Rising speeds at the hub; it stands still outside them"
    annotation (Dialog(group = "Turbine"));
  parameter Real curve[size(speeds, 1)](each unit = "1", each min = 0) = {0, 0.035, 0.09, 0.17, 0.28, 0.42, 0.59, 0.76, 0.9, 0.98, 1, 1} "Power over the rating at each speed, in standard air"
    annotation (Dialog(group = "Turbine"));
  parameter Real losses(unit = "1", min = 0, max = 1) = 0 "Share lost to downtime, wakes and cables"
    annotation (Dialog(group = "Turbine"));
  parameter SI.Length hubHeight(min = 1) = 18 "Height of the hub"
    annotation (Dialog(group = "Site"));
  parameter SI.Length measuredHeight(min = 1) = 10 "Height of the measurement"
    annotation (Dialog(group = "Site"));
  parameter Real shear(unit = "1", min = 0, max = 1) = 0.142857 "Exponent of the rise of speed with height"
    annotation (Dialog(group = "Site"));
  parameter SI.Length roughness(min = 0, max = 2) = 0 "Roughness length for a logarithmic rise instead; 0 for none"
    annotation (Dialog(group = "Site"));
  parameter Boolean followsDensity = true "Correct the curve for the density of the air"
    annotation (Dialog(group = "Site"));
  SI.Velocity hubSpeed "Wind speed at the hub";
  SI.Density density "Density of the air at the hub";
  SI.Power available "Power before any is spilled";
  SI.Energy availableEnergy(start = 0, fixed = true, nominal = 3.6e6) "Energy before any was spilled, so far";
protected
  constant SI.Density standard = 1.225 "Density for which power curves are given";
  constant Real RAir(unit = "J/(kg.K)") = 287.058 "Gas constant of dry air";
  constant Real gravity(unit = "m/s2") = 9.80665;
  parameter Real gain(unit = "1", min = 0) = if roughness > 0
    then log(hubHeight/max(roughness, 1e-6))/log(measuredHeight/max(roughness, 1e-6)) else (hubHeight/measuredHeight)^shear "Hub speed over the measured one";
  Real ratio(unit = "1") = if followsDensity then density/standard else 1;
  SI.Velocity guess = hubSpeed*ratio^(Functions.clamp((hubSpeed - 2.5)/15, 1/3, 2/3));
  SI.Velocity equivalent = hubSpeed*ratio^(Functions.clamp((guess - 2.5)/15, 1/3, 2/3)) "Speed that gives the same power in standard air";
equation
  hubSpeed = gain*max(windSpeed, 0);
  density = pressure*exp(-gravity*hubHeight/(RAir*TAmbient))/(RAir*TAmbient);
  available = if noEvent(equivalent >= speeds[1] and hubSpeed <= speeds[size(speeds, 1)])
    then PRated*(1 - losses)*Functions.interpolate(equivalent, speeds, curve) else 0;
  der(availableEnergy) = available;
  annotation (
    defaultComponentName = "wind",
    Icon(graphics = {
      Ellipse(extent = {{-62, 62}, {62, -62}}, lineColor = {64, 64, 64}, fillColor = {222, 240, 248}, fillPattern = FillPattern.Solid),
      Polygon(points = {{0, 0}, {-9, 16}, {0, 56}, {5, 14}, {0, 0}, {18, 0}, {48, -28}, {10, -11}, {0, 0}, {-9, -16}, {-48, -28}, {-15, -3}, {0, 0}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{-5, 5}, {5, -5}}, lineColor = {64, 64, 64}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>The measured speed is raised to the hub by a power law, or by the logarithmic law if a roughness is given. Thin air moves the curve to higher speeds by <code>(1.225/density)^p</code>, where <code>p</code> goes from 1/3 at 7.5&nbsp;m/s to 2/3 at 12.5&nbsp;m/s (Svenningsen 2010). The turbine stops above the last speed of the curve.</p>
<p>The default curve is a generic one for a small turbine, with its inverter. The model ignores gusts within an interval, and turns down as far as the bus needs.</p>
</html>"));
end Wind;
