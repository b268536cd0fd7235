within Heliostore.Control.PowerFlow;
package BaseClasses "What the charge controllers share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>A variant says where it holds the array, and what it loses on the way to the battery.</p>
</html>"));
end BaseClasses;
