within Heliostore.Functions;
function limitedExp "Exponential that continues along its tangent"
  extends Modelica.Icons.Function;
  input Real x "Exponent";
  input Real xMax = 60 "Exponent above which growth is linear";
  output Real y "exp(x) up to xMax";
algorithm
  y := exp(min(x, xMax))*(1 + max(x - xMax, 0));
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>Equal to <code>exp(x)</code> up to <code>xMax</code> and linear above it, so that a far-off iterate does not overflow.</p>
</html>"));
end limitedExp;
