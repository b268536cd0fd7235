within Heliostore.Examples;
package Systems "A stand-alone home through a week"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>The weather here is a formula, so that the examples need no files. Scenarios run the same system on real weather.</p>
</html>"));
end Systems;
