within Heliostore.Batteries;
package Data "Constants of the models, and of named products"
  extends Modelica.Icons.RecordsPackage;
  annotation (
    Documentation(info = "<html>
<p>Each model has a record of the same name; products extend these. Values are per cell. Those that a record's page does not attribute to a source are typical ones, to be replaced by a fit where accuracy matters.</p>
<p>Choose one with <code>data = Data.LFP()</code>. A product also states its size. To use it, give the battery <code>cells = battery.data.cells</code>, and likewise <code>capacityAh</code> and <code>parallel</code>.</p>
</html>"));
end Data;
