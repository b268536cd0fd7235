within Heliostore.Parts;
package BaseClasses "What parts have in common"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>A part of your own extends <a href=\"modelica://Heliostore.Parts.BaseClasses.PartialDevice\">PartialDevice</a>.</p>
</html>"));
end BaseClasses;
