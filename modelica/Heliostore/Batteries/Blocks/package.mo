within Heliostore.Batteries;
package Blocks "Batteries, ageing and estimators with signals only, for export as FMUs"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Each battery takes <code>current</code> or <code>power</code>, and <code>T</code>; see <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>. Its parameters start with <code>battery.</code></p>
</html>"));
end Blocks;
