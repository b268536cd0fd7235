within Heliostore.Control.Regulators;
package Blocks "Regulators with signals only, for export as FMUs"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Run one beside real firmware, on the same readings, for a software-in-the-loop test.</p>
</html>"));
end Blocks;
