within Heliostore.Examples;
package Electronics "From the switching ripple to a day of charging"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>Three converters, each switched and averaged; a tracker in shade; and two small systems with sampled controllers.</p>
</html>"));
end Electronics;
