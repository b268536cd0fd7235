within Heliostore.Parts.BaseClasses;
function toAC "What a converter's AC side gives for a net power on its DC side"
  extends Modelica.Icons.Function;
  input SI.Power dc "Power that the DC side has over; negative when it lacks some";
  input SI.Power PNominal "Rating of the AC side";
  input SI.Power K0 "Loss at no load";
  input Real K1(unit = "1") "Loss in proportion to the output";
  input Real K2(unit = "1/W") "Loss in proportion to its square";
  input SI.Power standby "Drawn from whichever side has power, with no conversion";
  output SI.Power ac "Power given; negative when taken";
protected
  SI.Power covered = Functions.clamp(dc, 0, standby);
algorithm
  ac := Functions.clamp(-Converters.PowerFlow.Curves.twoWayInput(covered - dc, K0, K1, K2) - (standby - covered), -PNominal, PNominal);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>Within the rating, it undoes <a href=\"modelica://Heliostore.Parts.BaseClasses.toDC\">toDC</a>.</p>
</html>"));
end toAC;
