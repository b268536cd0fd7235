within Heliostore.Examples;
package Plants "Hydrogen storage and the grid plant"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>The weather here is made up. Scenarios run the same systems on real years.</p>
</html>"));
end Plants;
