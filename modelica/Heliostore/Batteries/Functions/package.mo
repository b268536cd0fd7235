within Heliostore.Batteries;
package Functions "Formulas that the battery models share"
  extends Modelica.Icons.FunctionsPackage;
  annotation (
    Documentation(info = "<html>
<p>Rate effects, temperature effects and table look-up.</p>
</html>"));
end Functions;
