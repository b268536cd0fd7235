within Heliostore;
package PV "Photovoltaic cells, modules and arrays"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Every generator takes the irradiance on its plane and the ambient temperature, has two pins, and reports its maximum power point. The same models serve in a switched circuit and over a year.</p>
</html>"));
end PV;
