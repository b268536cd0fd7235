within Heliostore.Hydrogen;
package BaseClasses "What the two stacks share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>Extend <code>Stack</code> for another kind of electrolyser or fuel cell.</p>
</html>"));
end BaseClasses;
