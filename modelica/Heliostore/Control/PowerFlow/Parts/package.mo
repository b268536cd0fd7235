within Heliostore.Control.PowerFlow;
package Parts "The logic inside a charge controller"
  extends Modelica.Icons.UtilitiesPackage;
  annotation (
    Documentation(info = "<html>
<p>Each part turns the battery's voltage into the current that may flow.</p>
</html>"));
end Parts;
