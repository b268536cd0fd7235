within Heliostore.PV;
package Data "Modules"
  extends Modelica.Icons.RecordsPackage;
  annotation (
    Documentation(info = "<html>
<p>A product extends one of the four parameter sets with plain numbers. A scenario names it by its description, as in <code>module = &quot;Siemens SM55&quot;</code>.</p>
</html>"));
end Data;
