within Heliostore.Control.Regulators;
function quantise "What an analogue-to-digital converter makes of a signal"
  extends Modelica.Icons.Function;
  input Real x "Signal";
  input Real low "Bottom of the range";
  input Real high "Top of the range";
  input Integer bits "Resolution";
  output Real y "Reading, in the signal's unit";
protected
  Real count "Size of one count";
algorithm
  count := (high - low)/2^bits;
  y := low + count*Functions.clamp(floor((x - low)/count + 0.5), 0, 2^bits - 1);
  annotation (
    Documentation(info = "<html>
<p>Rounds to the nearest count and saturates. The highest reading is one count under <code>high</code>.</p>
</html>"));
end quantise;
