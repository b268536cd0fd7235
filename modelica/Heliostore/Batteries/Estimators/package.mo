within Heliostore.Batteries;
package Estimators "State of charge from measured voltage and current"
  extends Modelica.Icons.SensorsPackage;
  annotation (
    Documentation(info = "<html>
<p>Each block takes <code>voltage</code> and <code>current</code>, positive when charging, and gives <code>soc</code>. The defaults suit a 12 V, 100 Ah lead-acid battery. They are exported as FMUs through <a href=\"modelica://Heliostore.Batteries.Blocks\">Blocks</a>.</p>
</html>"));
end Estimators;
