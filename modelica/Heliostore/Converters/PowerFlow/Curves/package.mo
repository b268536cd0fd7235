within Heliostore.Converters.PowerFlow;
package Curves "Losses and efficiencies as functions of power"
  extends Modelica.Icons.FunctionsPackage;
  annotation (
    Documentation(info = "<html>
<p>Continuous, monotone and free of events, so that they can stand in an algebraic loop.</p>
</html>"));
end Curves;
