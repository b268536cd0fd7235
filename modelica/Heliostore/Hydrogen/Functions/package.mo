within Heliostore.Hydrogen;
package Functions "Cell voltage and gas law"
  extends Modelica.Icons.FunctionsPackage;
  annotation (
    Documentation(info = "<html>
<p>The cell voltage and the gas law come with their inverses, which the parts use once, for their limits.</p>
</html>"));
end Functions;
