within Heliostore.Converters.PowerFlow.Blocks;
block Converter "Output and loss of a DC/DC converter"
  extends BaseClasses.PartialBlock;
  extends BaseClasses.QuadraticCurve;
equation
  pOut = units*Curves.quadraticOutput(pEach, K0, K1, K2);
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">efficiency curve</a> of Macagnan and Lorenzo, solved for the output.</p>
</html>"));
end Converter;
