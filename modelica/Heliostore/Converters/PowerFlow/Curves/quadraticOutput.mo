within Heliostore.Converters.PowerFlow.Curves;
function quadraticOutput "Output of a converter at a given input"
  extends Modelica.Icons.Function;
  input SI.Power pIn "Power drawn, not negative";
  input SI.Power K0 "Loss at no load";
  input Real K1(unit = "1") "Loss in proportion to the output";
  input Real K2(unit = "1/W") "Loss in proportion to its square";
  output SI.Power pOut "Power delivered";
algorithm
  pOut := max(2*(pIn - K0)/(1 + K1 + sqrt((1 + K1)*(1 + K1) + 4*K2*max(pIn - K0, 0))), pIn/20);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>Solves <code>pIn = pOut + quadraticLoss(pOut)</code> in closed form, also for <code>K2 = 0</code>.</p>
</html>"));
end quadraticOutput;
