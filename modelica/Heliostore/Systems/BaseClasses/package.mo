within Heliostore.Systems;
package BaseClasses "The connectors that a scenario expects"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>Extend these to run a system of your own from a scenario.</p>
</html>"));
end BaseClasses;
