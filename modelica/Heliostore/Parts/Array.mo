within Heliostore.Parts;
model Array "Array behind a tracker of its maximum power point"
  extends BaseClasses.PartialSolar(
    asked = standby,
    renewable = min(Converters.PowerFlow.Curves.quadraticOutput(drawable, KWorking, converter.K1, converter.K2),
      if iOutMax > 0 then min(converter.PNominal, iOutMax*terminal.v.total) else converter.PNominal),
    spilled = max(usable - delivered - working, 0));
  parameter SI.Voltage vMin(min = 0) = 0 "Lowest voltage at which it can hold the array"
    annotation (Dialog(group = "Tracker"));
  parameter SI.Voltage vMax(min = 0) = 1e6 "Highest voltage at which it can"
    annotation (Dialog(group = "Tracker"));
  parameter SI.Current iInMax(min = 0) = 0 "Most current from the array; 0 for no limit"
    annotation (Dialog(group = "Tracker"));
  parameter SI.Current iOutMax(min = 0) = 0 "Most current into the bus; 0 for no limit"
    annotation (Dialog(group = "Tracker"));
  replaceable BaseClasses.Conversion converter(PUsual = array.PRated) "Rating and losses"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {60, 70}, extent = {{-15, -15}, {15, 15}})));
protected
  parameter SI.Power standby(min = 0) = converter.PStandby "Drawn from the bus, day and night";
  parameter SI.Power KWorking(min = 0) = converter.K0 - standby "Further loss at no load, while the sun shines";
  SI.Power usable = if noEvent(array.vMp >= vMin and array.vMp <= vMax) then array.pMax
    else Functions.clamp(vArray*holder.i, 0, array.pMax) "The array's power within the window";
  SI.Power drawable = if iInMax > 0 then min(usable, iInMax*vArray) else usable "And within the current limit";
  SI.Power working = Converters.PowerFlow.Curves.quadraticLoss(delivered, KWorking, converter.K1, converter.K2) "Loss beyond the standby power";
equation
  vArray = Functions.clamp(array.vMp, vMin, vMax);
  mismatch = array.pMax - usable;
  converterLoss = working + received;
  annotation (
    defaultComponentName = "pv",
    Icon(graphics = {Text(extent = {{-34, 72}, {34, 40}}, textString = "MPP", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A perfect tracker that steps up or down as needed. Outside its window it holds the array at the nearer end, and what that costs is the <code>mismatch</code>. Power beyond a rating or a current limit is spilled. At the limit of the array's current it stays at the same voltage, where a real tracker would move up a little.</p>
</html>"));
end Array;
