within Heliostore.Functions;
function clamp "Hold a value between two bounds"
  extends Modelica.Icons.Function;
  input Real x "Value";
  input Real low "Lower bound";
  input Real high "Upper bound";
  output Real y "Bounded value";
algorithm
  y := max(low, min(high, x));
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p><code>y = max(low, min(high, x))</code>, without events. If the bounds cross, the lower one wins.</p>
</html>"));
end clamp;
