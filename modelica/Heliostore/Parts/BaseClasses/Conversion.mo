within Heliostore.Parts.BaseClasses;
block Conversion "Rating and losses of the converter inside a part"
  extends Converters.PowerFlow.BaseClasses.QuadraticCurve(final PNominal = if PRated > 0 then PRated else max(PUsual, 1));
  parameter SI.Power PRated(min = 0) = 0 "Highest output; 0 matches the part"
    annotation (Dialog(group = "Efficiency"));
  parameter SI.Power PUsual(min = 0) = 1000 "The rating that matches the part"
    annotation (Dialog(group = "Efficiency"));
  annotation (
    defaultComponentName = "converter",
    Documentation(info = "<html>
<p>Only the constants of the <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">quadratic curve</a>; the part applies them.</p>
</html>"));
end Conversion;
