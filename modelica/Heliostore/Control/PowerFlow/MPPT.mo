within Heliostore.Control.PowerFlow;
model MPPT "Three-stage controller that holds the array at its maximum power point"
  extends Converters.PowerFlow.BaseClasses.QuadraticCurve(final PNominal = if PRated > 0 then PRated else max(PArray, 1));
  extends BaseClasses.PartialController;
  parameter SI.Power PRated(min = 0) = 0 "Highest output; 0 matches the array"
    annotation (Dialog(group = "Efficiency"));
equation
  vArray = vMp;
  iAvailable = min(Converters.PowerFlow.Curves.quadraticOutput(pMax, K0, K1, K2), PNominal)/max(v, vMin);
  loss = Converters.PowerFlow.Curves.quadraticLoss(max(v*iSolar, 0), K0, K1, K2);
  mismatch = 0;
  spilled = max(vArray*pArray.i - v*iSolar - loss, 0);
  annotation (
    defaultComponentName = "controller",
    Icon(graphics = {Text(extent = {{-70, -40}, {70, -76}}, textString = "MPPT", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A perfect tracker behind a converter with the <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">efficiency curve</a> of Macagnan and Lorenzo. Power above the rating is spilled.</p>
<p>The converter steps up or down as needed. A plain boost or buck stage cannot, and gives less whenever the array's best voltage is on the wrong side of the battery's. See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.PartialController\">PartialController</a> for the charging and the load terminal.</p>
</html>"));
end MPPT;
