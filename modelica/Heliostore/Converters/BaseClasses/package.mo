within Heliostore.Converters;
package BaseClasses "What switched and averaged converters share"
  extends Modelica.Icons.BasesPackage;
  annotation (
    Documentation(info = "<html>
<p>All six converters have the same pins and parameters, so one can replace another.</p>
</html>"));
end BaseClasses;
