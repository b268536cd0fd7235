within Heliostore;
package Examples "Models that are ready to simulate"
  extends Modelica.Icons.ExamplesPackage;
  annotation (
    Documentation(info = "<html>
<p>Each example carries its own experiment settings: open it and simulate.</p>
</html>"));
end Examples;
