within Heliostore.Converters.PowerFlow.Curves;
function logarithmicEfficiency "Efficiency of a central inverter at a given loading"
  extends Modelica.Icons.Function;
  input Real loading(unit = "1") "Power drawn over the rated power";
  input Real a1(unit = "1") "Constant term";
  input Real a2(unit = "1") "Term in the loading, in percent";
  input Real a3(unit = "1") "Term in its decimal logarithm";
  output Real efficiency(unit = "1") "Power delivered over power drawn";
algorithm
  efficiency := Functions.clamp(a1 + a2*100*loading + a3*log10(max(100*loading, 1e-12)), 0, 1);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p><code>eta = a1 + a2 p + a3 log10(p)</code>, with <code>p</code> in percent, held between 0 and 1. The logarithm is decimal: with the natural one, the published coefficients give 116&nbsp;%.</p>
</html>"));
end logarithmicEfficiency;
