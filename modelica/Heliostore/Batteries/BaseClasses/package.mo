within Heliostore.Batteries;
package BaseClasses "What the battery models share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>Extend <code>PartialCircuit</code> for a source behind a resistance, and <code>PartialBattery</code> for anything else.</p>
</html>"));
end BaseClasses;
