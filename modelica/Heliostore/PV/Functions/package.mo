within Heliostore.PV;
package Functions "Explicit solutions of the diode equations, and the laws of shunt and cover"
  extends Modelica.Icons.FunctionsPackage;
  annotation (
    Documentation(info = "<html>
<p>Each function takes a fixed number of steps, so a model that calls it needs no iteration variable. Current is positive out of the generator.</p>
</html>"));
end Functions;
