within Heliostore.PV;
package BaseClasses "What the generators share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>Extend <code>PartialArray</code> to make a generator that any system accepts.</p>
</html>"));
end BaseClasses;
