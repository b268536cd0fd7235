within Heliostore.Hydrogen.Functions;
function amount "Amount of hydrogen at a pressure, by van der Waals"
  extends Modelica.Icons.Function;
  input SI.Pressure p "Pressure";
  input SI.Volume V "Volume";
  input SI.Temperature T "Temperature";
  input Real a(unit = "Pa.m6/mol2") "Attraction";
  input Real b(unit = "m3/mol") "Excluded volume";
  output SI.AmountOfSubstance n "Amount of gas";
protected
  SI.Pressure pKinetic "Pressure without the attraction";
algorithm
  n := 0;
  for k in 1:12 loop
    pKinetic := p + a*(n/V)^2;
    n := V*pKinetic/(Modelica.Constants.R*T + b*pKinetic);
  end for;
  annotation (
    Documentation(info = "<html>
<p>The inverse of <a href=\"modelica://Heliostore.Hydrogen.Functions.pressure\">pressure</a>, by fixed-point iteration. Valid far above the critical temperature, where each step gains about a digit or more.</p>
</html>"));
end amount;
