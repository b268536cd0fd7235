within Heliostore.Converters;
package Switched "Converters with every switching edge"
  extends Modelica.Icons.VariantsPackage;
  annotation (
    Documentation(info = "<html>
<p>Schematics for ripple and transients. Each period costs two events, so simulate milliseconds, not minutes. Edges take no time: switching losses and ringing are left out.</p>
</html>"));
end Switched;
