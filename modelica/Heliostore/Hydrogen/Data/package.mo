within Heliostore.Hydrogen;
package Data "Data of electrolyser and fuel-cell stacks"
  extends Modelica.Icons.RecordsPackage;
  annotation (
    Documentation(info = "<html>
<p>A record describes one stack. Larger units are a stack times a factor.</p>
</html>"));
end Data;
