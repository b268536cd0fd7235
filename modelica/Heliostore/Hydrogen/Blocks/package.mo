within Heliostore.Hydrogen;
package Blocks "Hydrogen parts with signals only, for export"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Each block can be exported as an FMU. The two curves take the stack's temperature as an input, and serve to fit the coefficients.</p>
</html>"));
end Blocks;
