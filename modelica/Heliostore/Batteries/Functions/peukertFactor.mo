within Heliostore.Batteries.Functions;
function peukertFactor "Rated capacity over the capacity at a discharge rate"
  extends Modelica.Icons.Function;
  input Real dischargeRate(unit = "1/h") "Discharging current over the rated capacity";
  input Real ratedHours(unit = "h") "Duration of the rated discharge";
  input Real exponent "Peukert's exponent";
  output Real factor "At least 1";
algorithm
  factor := max(dischargeRate*ratedHours, 1)^(exponent - 1);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>Peukert's law, <code>I^n t</code> constant, above the rated current. Below it the factor is 1: the law would give out more charge than was put in.</p>
</html>"));
end peukertFactor;
