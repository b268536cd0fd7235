within Heliostore.Converters.PowerFlow.BaseClasses;
partial block QuadraticCurve "Efficiency curve through two datasheet points"
  extends Icons.Converter;
  parameter SI.Power PNominal(min = 1e-3) = 1000 "Rated output"
    annotation (Dialog(group = "Efficiency"));
  parameter SI.Efficiency eta10(min = 0, max = 1) = 0.93 "Efficiency at 10 % of the rated output; 0 leaves it to the loss at no load"
    annotation (Dialog(group = "Efficiency"));
  parameter SI.Efficiency eta100(min = 0.1, max = 1) = 0.98 "Efficiency at the rated output"
    annotation (Dialog(group = "Efficiency"));
  parameter Real K1(unit = "1", min = 0) = 0 "Loss in proportion to the output, over that output"
    annotation (Dialog(group = "Efficiency"));
  parameter SI.Power PIdle(min = -1) = -1 "Consumption at no load; negative if it then sleeps"
    annotation (Dialog(group = "Efficiency"));
  final parameter Real nCurve(unit = "1") = if eta10 > 0 then (10/max(eta10, 0.01) - 1/eta100 - 9*(1 + K1))/99 else 0
    "Loss at no load that the two efficiencies imply, over the rating";
  final parameter Real n0(unit = "1") = if eta10 > 0 or PIdle >= 0 then max(nCurve, PIdle/PNominal) else 0.0047
    "Loss at no load, over the rating";
  final parameter Real m(unit = "1") = 1/eta100 - n0 - 1 - K1 "Resistive loss at the rating, over the rating";
  final parameter SI.Power K0 = max(n0, 0)*PNominal "Loss at no load";
  final parameter Real K2(unit = "1/W") = max(m, 0)/PNominal "Loss over the square of the output";
  final parameter SI.Power PStandby = max(PIdle, 0) "The part of K0 that is drawn all the time";
  final parameter SI.Power KWorking = max(K0 - PStandby, 0) "The rest of it";
equation
  assert(min(nCurve, 1/eta100 - nCurve - 1 - K1) > -1e-9, "No curve with positive losses passes through eta10 and eta100: bring them closer together, or lower K1.");
  annotation (
    Documentation(info = "<html>
<p>Macagnan and Lorenzo (1992). With <code>p</code> the output over its rating,</p>
<pre>eta = p/(p + n0 + K1 p + m p&sup2;)
n0  = (10/eta10 - 1/eta100 - 9 (1 + K1))/99
m   = 1/eta100 - n0 - 1 - K1</pre>
<p>The published form has <code>K1 = 0</code>. For a constant efficiency <code>eta</code>, set both points to it and <code>K1 = 1/eta - 1</code>. A reprint has a plus sign before <code>1/eta100</code>; that curve misses both points. The curve ignores voltage and temperature, and holds up to the rating.</p>
<p>The loss at no load is at least <code>PIdle</code>. With neither that nor <code>eta10</code> it is 0.47&nbsp;% of the rating, as in modern inverters of 3.5 to 10&nbsp;kW; small ones lose a larger share. In <a href=\"modelica://Heliostore.Parts\">Parts</a>, <code>PIdle</code> is drawn at no load too; the converters with pins always sleep then.</p>
</html>"));
end QuadraticCurve;
