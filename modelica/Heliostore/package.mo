within;
package Heliostore "Solar systems with storage"
  extends Modelica.Icons.Package;
  import Modelica.Units.SI;
  annotation (
    version = "0.2.0",
    conversion(noneFromVersion = "0.1.0"),
    uses(Modelica(version = "4.0.0")),
    Documentation(info = "<html>
<p>Photovoltaics, batteries, converters, regulators and hydrogen, from switching ripple to twenty years. Start with the <a href=\"modelica://Heliostore.UsersGuide\">user's guide</a> or open one of the <a href=\"modelica://Heliostore.Examples\">examples</a>.</p>
</html>"));
end Heliostore;
