within Heliostore.Converters.PowerFlow.Curves;
function twoWayInput "Power into one port for a given power out of the other, in either direction"
  extends Modelica.Icons.Function;
  input SI.Power pOut "Power out of the far port; negative when the flow is reversed";
  input SI.Power K0 "Loss at no load";
  input Real K1(unit = "1") "Loss in proportion to the output";
  input Real K2(unit = "1/W") "Loss in proportion to its square";
  output SI.Power pIn "Power into the near port";
algorithm
  pIn := if pOut >= 0 then pOut + quadraticLoss(pOut, K0, K1, K2) else -quadraticOutput(-pOut, K0, K1, K2);
  annotation (
    Documentation(info = "<html>
<p>The same curve holds both ways, so the inverse of this function is <code>-twoWayInput(-pIn)</code>.</p>
</html>"));
end twoWayInput;
