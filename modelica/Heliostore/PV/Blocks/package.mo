within Heliostore.PV;
package Blocks "Generators with signals only, for export as FMUs"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Each block holds the pins of a generator at a voltage and reports the result.</p>
</html>"));
end Blocks;
