within Heliostore.Converters.PowerFlow;
model Transformer "Transformer with core and winding losses"
  extends BaseClasses.PartialConverter;
  extends BaseClasses.TransformerCurve;
  parameter Real ratio(unit = "1", min = 1e-6) = 1 "Voltage of port 2 over that of port 1"
    annotation (Dialog(group = "Rating"));
equation
  v2 = ratio*v1;
  loss = Curves.twoWayInput(-power2, noLoadLoss, 0, K2) + power2;
  annotation (
    Documentation(info = "<html>
<p>A fixed ratio with the losses of <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.TransformerCurve\">TransformerCurve</a>, in either direction. It has no voltage drop and no reactive power.</p>
</html>"));
end Transformer;
