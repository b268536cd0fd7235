within Heliostore.Converters;
package Averaged "Converters averaged over the switching period"
  extends Modelica.Icons.VariantsPackage;
  annotation (
    Documentation(info = "<html>
<p>Mean voltages and currents in continuous and discontinuous conduction, with conduction losses and no events. The equations are those of the <a href=\"modelica://Heliostore.Converters.Parts.AveragedCell\">averaged cell</a>.</p>
</html>"));
end Averaged;
