within Heliostore.Converters.PowerFlow.Curves;
function quadraticLoss "Loss of a converter at a given output"
  extends Modelica.Icons.Function;
  input SI.Power pOut "Power delivered, not negative";
  input SI.Power K0 "Loss at no load";
  input Real K1(unit = "1") "Loss in proportion to the output";
  input Real K2(unit = "1/W") "Loss in proportion to its square";
  output SI.Power loss "Power lost";
algorithm
  loss := min(K0 + (K1 + K2*pOut)*pOut, 19*pOut);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p><code>loss = K0 + K1 P + K2 P&sup2;</code>. An idle converter sleeps: where this would take the efficiency under 5&nbsp;%, at about a thousandth of the rating, the loss falls with the output to zero.</p>
</html>"));
end quadraticLoss;
