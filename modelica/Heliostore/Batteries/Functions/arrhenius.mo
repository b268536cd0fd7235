within Heliostore.Batteries.Functions;
function arrhenius "Resistance over that at 25 degC"
  extends Modelica.Icons.Function;
  input SI.Temperature T "Temperature";
  input SI.TemperatureDifference activation "Activation energy over the gas constant";
  output Real factor "1 at 25 degC, more when colder";
algorithm
  factor := exp(activation*(1/max(T, 200) - 1/298.15));
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p><code>exp(activation (1/T - 1/298.15 K))</code>.</p>
</html>"));
end arrhenius;
