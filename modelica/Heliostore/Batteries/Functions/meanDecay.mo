within Heliostore.Batteries.Functions;
function meanDecay "Mean of exp(-s) over s from 0 to x"
  extends Modelica.Icons.Function;
  input Real x "Upper end, above zero";
  output Real y "(1 - exp(-x))/x";
algorithm
  y := (1 - exp(-x))/x;
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>In the kinetic battery model, a discharge that lasts <code>t</code> gives <code>qMax/(1 + (1 - c)/c meanDecay(k t))</code>.</p>
</html>"));
end meanDecay;
