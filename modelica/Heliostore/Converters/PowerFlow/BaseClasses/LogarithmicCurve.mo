within Heliostore.Converters.PowerFlow.BaseClasses;
partial block LogarithmicCurve "Coefficients of a central inverter"
  extends Icons.Inverter;
  parameter SI.Power PNominal(min = 1e-3) = 540e3 "Rated power"
    annotation (Dialog(group = "Rating"));
  parameter Real a1(unit = "1", min = 0, max = 1) = 0.8872 "Constant term"
    annotation (Dialog(group = "Efficiency"));
  parameter Real a2(unit = "1", min = -0.01, max = 0.01) = -5.8481e-4 "Term in the loading, in percent"
    annotation (Dialog(group = "Efficiency"));
  parameter Real a3(unit = "1", min = 0, max = 1) = 0.072 "Term in its decimal logarithm"
    annotation (Dialog(group = "Efficiency"));
  annotation (
    Documentation(info = "<html>
<p>For <a href=\"modelica://Heliostore.Converters.PowerFlow.Curves.logarithmicEfficiency\">logarithmicEfficiency</a>, up to the rating. The defaults are those of a Schneider Conext Core XC 540.</p>
</html>"));
end LogarithmicCurve;
