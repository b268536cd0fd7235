within Heliostore.Control;
package Trackers "Sampled maximum power point trackers"
  extends Modelica.Icons.VariantsPackage;
  annotation (
    Documentation(info = "<html>
<p>A tracker reads the array's voltage and current and moves a converter's duty. With a battery on the output, more duty means less array voltage in a buck, a boost and a buck-boost alike.</p>
</html>"));
end Trackers;
