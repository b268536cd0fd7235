within Heliostore.Converters.PowerFlow.BaseClasses;
partial block TransformerCurve "Rating and losses of a transformer"
  extends Icons.Transformer;
  parameter SI.ApparentPower SNominal(min = 1e-3) = 540e3 "Rated apparent power"
    annotation (Dialog(group = "Rating"));
  parameter Real powerFactor(unit = "1", min = 0.1, max = 1) = 0.95 "Power factor"
    annotation (Dialog(group = "Rating"));
  parameter SI.Power noLoadLoss(min = 0) = 760 "Loss in the core"
    annotation (Dialog(group = "Efficiency"));
  parameter SI.Power loadLoss(min = 0) = 4900 "Loss in the windings at the rating"
    annotation (Dialog(group = "Efficiency"));
  final parameter Real K2(unit = "1/W") = loadLoss/(SNominal*powerFactor)^2 "Loss over the square of the output";
  annotation (
    Documentation(info = "<html>
<p><code>eta = p S pf/(p S pf + NLL + p&sup2; LL)</code>, with <code>p</code> the output over its rating. An idle transformer is taken to be switched off. The defaults are those of a 540&nbsp;kVA Minera PV.</p>
</html>"));
end TransformerCurve;
