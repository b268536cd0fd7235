within Heliostore.Control.PowerFlow.Parts;
package Stage "Numbers of the charge stages"
  extends Modelica.Icons.TypesPackage;
  constant Integer idle = 0 "Nothing to charge from";
  constant Integer bulk = 1 "All the current there is, up to a limit";
  constant Integer absorption = 2 "Held at the absorption voltage";
  constant Integer floating = 3 "Held at the float voltage";
  constant Integer equalise = 4 "Held at the equalising voltage";
  constant Integer managed = 5 "The battery's management system sets the limits";
  annotation (
    Documentation(info = "<html>
<p>Plain integers, so that any FMI tool can plot them.</p>
</html>"));
end Stage;
