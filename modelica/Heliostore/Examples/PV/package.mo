within Heliostore.Examples;
package PV "Curves, shade and the choice of model"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>In the first two examples the voltage rises with time: plot the results against <code>v</code>.</p>
</html>"));
end PV;
