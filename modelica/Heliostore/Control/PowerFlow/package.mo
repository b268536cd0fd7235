within Heliostore.Control;
package PowerFlow "Charge controllers and energy management, for runs of years"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>These models have no clock. Whatever switches faster than once in a few minutes is averaged, which leaves a few events a day. Each controller has the terminals of a real one: array, battery, load and a common negative.</p>
</html>"));
end PowerFlow;
