within Heliostore;
package Converters "Power converters at three levels of detail"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Power-flow models serve for years, averaged models for seconds to hours, and switched models for milliseconds.</p>
</html>"));
end Converters;
