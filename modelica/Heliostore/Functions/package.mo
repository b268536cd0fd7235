within Heliostore;
package Functions "Small numerical helpers"
  extends Modelica.Icons.FunctionsPackage;
  annotation (
    Documentation(info = "<html>
<p>Continuous, bounded forms that keep solvers away from poles and overflow.</p>
</html>"));
end Functions;
