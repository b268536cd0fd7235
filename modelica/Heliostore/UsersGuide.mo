within Heliostore;
class UsersGuide "How to use and extend the library"
  extends Modelica.Icons.Information;
  annotation (
    DocumentationClass = true,
    Documentation(info = "<html>
<h4>Where to start</h4>
<p>Open one of the <a href=\"modelica://Heliostore.Examples\">examples</a> and simulate it. To change a system, make a class of your own that extends or duplicates <a href=\"modelica://Heliostore.Systems.StandAlone\">StandAlone</a>. A scenario can then run your class on a year of real weather.</p>
<h4>Levels of detail</h4>
<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\">
<tr><th>Level</th><th>Span</th><th>Packages</th></tr>
<tr><td>switched</td><td>milliseconds</td><td><a href=\"modelica://Heliostore.Converters.Switched\">Converters.Switched</a></td></tr>
<tr><td>averaged and sampled</td><td>seconds to days</td><td><a href=\"modelica://Heliostore.Converters.Averaged\">Converters.Averaged</a>, <a href=\"modelica://Heliostore.Control.Trackers\">Control.Trackers</a>, <a href=\"modelica://Heliostore.Control.Regulators\">Control.Regulators</a></td></tr>
<tr><td>power flow</td><td>months to decades</td><td><a href=\"modelica://Heliostore.Converters.PowerFlow\">Converters.PowerFlow</a>, <a href=\"modelica://Heliostore.Control.PowerFlow\">Control.PowerFlow</a>, <a href=\"modelica://Heliostore.Systems\">Systems</a></td></tr>
</table>
<h4>Conventions</h4>
<ul>
<li>Pins and signals are those of the Modelica Standard Library, so the parts connect to any other library. Every circuit needs a ground.</li>
<li>Units are SI, with temperatures in kelvin. A parameter in another unit says so in its name, as <code>capacityAh</code> does.</li>
<li>Current into the positive pin is positive: a battery's while it charges.</li>
<li>Variants share a partial base and are replaceable. Product data are records.</li>
<li>The subpackages named <code>Blocks</code> wrap parts in signals alone, for export as FMUs.</li>
</ul>
<h4>Writing models that solve</h4>
<ul>
<li>Write a load as <code>i = P/max(v, vMin)</code>. The form <code>v*i = P</code> also has the root <code>v = 0</code>.</li>
<li>Limit exponentials, guard the base of a fractional power, and give iteration variables a start and a nominal value.</li>
<li>Give switching logic hysteresis or a dwell time, and read a switch inside an algebraic loop through <code>pre</code>.</li>
</ul>
</html>"));
end UsersGuide;
