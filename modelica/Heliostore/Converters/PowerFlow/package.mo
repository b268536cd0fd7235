within Heliostore.Converters;
package PowerFlow "Converters as efficiency curves, for runs of years"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>These models have no states and no events: they turn the power that passes into a loss. An AC circuit is represented by RMS values. They hold for steps of a second and longer.</p>
</html>"));
end PowerFlow;
