within Heliostore.Converters.PowerFlow.Blocks;
block Transformer "Output and loss of a transformer"
  extends BaseClasses.PartialBlock;
  extends BaseClasses.TransformerCurve;
equation
  pOut = units*Curves.quadraticOutput(pEach, noLoadLoss, 0, K2);
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.TransformerCurve\">transformer's curve</a>, solved for the output.</p>
</html>"));
end Transformer;
