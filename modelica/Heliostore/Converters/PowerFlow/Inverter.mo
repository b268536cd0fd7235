within Heliostore.Converters.PowerFlow;
model Inverter "Inverter that forms an AC supply from a DC bus"
  extends BaseClasses.PartialConverter;
  extends BaseClasses.QuadraticCurve(eta10 = 0.86, eta100 = 0.97);
  extends Icons.Inverter;
  parameter SI.Voltage VNominal(min = 1) = 230 "RMS voltage at port 2"
    annotation (Dialog(group = "Rating"));
equation
  v2 = VNominal;
  loss = Curves.twoWayInput(-power2, K0, K1, K2) + power2;
  annotation (
    Documentation(info = "<html>
<p>Holds port 2 at its voltage and draws from port 1 whatever the AC side takes, with the loss of the <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">efficiency curve</a> of Macagnan and Lorenzo. Power fed in on the AC side charges the bus. The caller keeps the power within the rating.</p>
</html>"));
end Inverter;
