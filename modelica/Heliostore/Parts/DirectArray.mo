within Heliostore.Parts;
model DirectArray "Array that a PWM or on/off regulator switches straight onto the battery"
  extends BaseClasses.PartialSolar(renewable = v*coupling.iAvailable, spilled = coupling.spilled);
  parameter SI.Voltage vDrop(min = 0) = 0.1 "Drop from the array to the battery"
    annotation (Dialog(group = "Regulator"));
  Control.PowerFlow.BaseClasses.DirectCoupling coupling(
    final vDrop = vDrop, pMax = array.pMax, v = v, iArray = holder.i, iSolar = delivered/v) "The averaged switch"
    annotation (Placement(transformation(origin = {60, 70}, extent = {{-15, -15}, {15, 15}})));
protected
  SI.Voltage v = max(terminal.v.total, 0.01) "Battery voltage, kept off zero";
equation
  vArray = coupling.vArray;
  mismatch = coupling.mismatch;
  converterLoss = coupling.loss;
  annotation (
    defaultComponentName = "pv",
    Icon(graphics = {Text(extent = {{-32, 70}, {32, 42}}, textString = "PWM", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>For a DC bus with a <a href=\"modelica://Heliostore.Parts.Battery\">battery</a>, which also holds the regulator's set-points. The array must have a current-voltage curve.</p>
</html>"));
end DirectArray;
