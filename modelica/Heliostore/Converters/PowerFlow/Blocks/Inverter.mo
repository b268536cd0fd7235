within Heliostore.Converters.PowerFlow.Blocks;
block Inverter "Output and loss of a stand-alone inverter"
  extends Converter(eta10 = 0.86, eta100 = 0.97);
  extends Icons.Inverter;
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Converters.PowerFlow.Blocks.Converter\">converter</a> with the efficiencies of a small inverter.</p>
</html>"));
end Inverter;
