within Heliostore.Batteries.Estimators;
block OpenCircuit "Open-circuit table, read after a long rest"
  extends BaseClasses.PartialRestEstimator;
  parameter SI.Time restTime(min = 0) = 7200 "Rest after which the voltage counts as open-circuit"
    annotation (Dialog(group = "Rest"));
protected
  SI.Voltage vRead = vCell "What is looked up in the table";
  Boolean readable = rested > 0 and rested >= restTime;
equation
  when reading then
    fresh = readable;
    vOpen = if fresh then vRead else pre(vOpen);
  end when;
  annotation (
    Icon(graphics = {Text(extent = {{-90, -30}, {90, 30}}, textString = "Voc")}),
    Documentation(info = "<html>
<p>Once the battery has rested for <code>restTime</code>, the estimate follows its voltage through the table. It needs no start value, but hours of rest, and a table that is not flat.</p>
</html>"));
end OpenCircuit;
