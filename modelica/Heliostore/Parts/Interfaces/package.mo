within Heliostore.Parts;
package Interfaces "Connectors of the buses"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Parts.BaseClasses.PartialPart\">PartialPart</a> fills the terminal, so a new part needs none of these details.</p>
</html>"));
end Interfaces;
