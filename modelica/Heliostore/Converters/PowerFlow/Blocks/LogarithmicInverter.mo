within Heliostore.Converters.PowerFlow.Blocks;
block LogarithmicInverter "Output and loss of a central inverter"
  extends BaseClasses.PartialBlock;
  extends BaseClasses.LogarithmicCurve;
equation
  pOut = units*pEach*Curves.logarithmicEfficiency(pEach/PNominal, a1, a2, a3);
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Converters.PowerFlow.Curves.logarithmicEfficiency\">logarithmic efficiency</a>, at the power drawn.</p>
</html>"));
end LogarithmicInverter;
