within Heliostore.Converters.PowerFlow;
package BaseClasses "What the components and their blocks share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>Each curve's parameters are declared once, for the component with pins and for its block.</p>
</html>"));
end BaseClasses;
