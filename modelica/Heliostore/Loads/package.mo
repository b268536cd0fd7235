within Heliostore;
package Loads "Consumers, and the supplies that back up the sun"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>One-ports that follow a power signal. They serve on DC, and on AC as RMS values.</p>
</html>"));
end Loads;
