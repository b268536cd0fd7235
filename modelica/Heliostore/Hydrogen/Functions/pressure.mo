within Heliostore.Hydrogen.Functions;
function pressure "Pressure of hydrogen by van der Waals"
  extends Modelica.Icons.Function;
  input SI.AmountOfSubstance n "Amount of gas";
  input SI.Volume V "Volume";
  input SI.Temperature T "Temperature";
  input Real a(unit = "Pa.m6/mol2") "Attraction";
  input Real b(unit = "m3/mol") "Excluded volume";
  output SI.Pressure p "Pressure";
algorithm
  p := n*Modelica.Constants.R*T/(V - n*b) - a*(n/V)^2;
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p><code>p = n R T/(V - n b) - a n&sup2;/V&sup2;</code>.</p>
</html>"));
end pressure;
