within Heliostore.Control;
package Regulators "Charge regulators as their firmware runs them"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Everything here acts once in each sampling period. <a href=\"modelica://Heliostore.Control.Regulators.Blocks.Firmware\">Firmware</a> joins the parts into a whole regulator. For a year, use the <a href=\"modelica://Heliostore.Control.PowerFlow\">power-flow controllers</a>.</p>
</html>"));
end Regulators;
