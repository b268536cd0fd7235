within Heliostore;
package Interfaces "Partial models that components share"
  extends Modelica.Icons.InterfacesPackage;
  annotation (
    Documentation(info = "<html>
<p>Every electrical connector is a pin of the Modelica Standard Library, so these parts connect to any other library. Current is positive into a positive pin. An AC circuit is represented by RMS values at unity power factor.</p>
</html>"));
end Interfaces;
