within Heliostore.Converters;
package Parts "What converters are made of"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Resistors, capacitors and inductors come from the standard library.</p>
</html>"));
end Parts;
