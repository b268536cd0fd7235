within Heliostore.Converters.PowerFlow;
package Blocks "The curves with signals only, ready for export"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Power in; power out, loss and efficiency.</p>
</html>"));
end Blocks;
