within Heliostore.Parts.BaseClasses;
function toDC "What a converter's DC side gives for a net power on its AC side"
  extends Modelica.Icons.Function;
  input SI.Power ac "Power that the AC side has over; negative when it lacks some";
  input SI.Power PNominal "Rating of the AC side";
  input SI.Power K0 "Loss at no load";
  input Real K1(unit = "1") "Loss in proportion to the output";
  input Real K2(unit = "1/W") "Loss in proportion to its square";
  input SI.Power standby "Drawn from whichever side has power, with no conversion";
  output SI.Power dc "Power given; negative when taken";
protected
  SI.Power passed = Functions.clamp(ac, -PNominal, PNominal);
  SI.Power covered = Functions.clamp(passed, 0, standby);
algorithm
  dc := -Converters.PowerFlow.Curves.twoWayInput(covered - passed, K0, K1, K2) - (standby - covered);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>Within the rating, it undoes <a href=\"modelica://Heliostore.Parts.BaseClasses.toAC\">toAC</a>.</p>
</html>"));
end toDC;
