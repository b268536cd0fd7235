within Heliostore.Examples;
package Batteries "Battery models on test cycles"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>Discharge curves, two lead-acid models side by side, one cycle for any model, and an estimator at work.</p>
</html>"));
end Batteries;
