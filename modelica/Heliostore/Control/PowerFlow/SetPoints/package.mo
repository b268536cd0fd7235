within Heliostore.Control.PowerFlow;
package SetPoints "Thresholds of lead-acid charge controllers"
  extends Modelica.Icons.RecordsPackage;
  annotation (
    Documentation(info = "<html>
<p>Voltages are for one cell at 25&nbsp;&deg;C.</p>
</html>"));
end SetPoints;
