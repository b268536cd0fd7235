within Heliostore;
package Systems "Whole systems, driven by weather and load"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Power-flow models for runs of months to decades. Scenarios run these classes.</p>
</html>"));
end Systems;
