within Heliostore.Control.Regulators;
package ChargeModes "Rules that set the voltage and current limits"
  extends Modelica.Icons.VariantsPackage;
  import Heliostore.Control.PowerFlow.Parts.Stage;
  annotation (
    Documentation(info = "<html>
<p>Any of these can replace the <code>charger</code> of the <a href=\"modelica://Heliostore.Control.Regulators.Blocks.Firmware\">firmware</a>.</p>
</html>"));
end ChargeModes;
