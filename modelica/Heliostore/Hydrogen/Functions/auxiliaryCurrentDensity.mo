within Heliostore.Hydrogen.Functions;
function auxiliaryCurrentDensity "What a fuel cell's auxiliaries take from its stack"
  extends Modelica.Icons.Function;
  input SI.CurrentDensity J "Current density in the cells";
  output SI.CurrentDensity JAuxiliary "Part of it that does not reach the pins";
protected
  constant SI.Area area = 0.01 "Cell area of the Nexa";
  Real I "Current of a Nexa stack in A";
algorithm
  I := J*area;
  JAuxiliary := max(0.0394*I + 0.7702, if I > 34 then 0.0017*I^2 - 0.0338*I + 1.2269 else 0)/area;
  annotation (
    Documentation(info = "<html>
<p>For the Ballard Nexa (Busquet 2004): <code>0.0394 I + 0.7702</code> up to 34 A and <code>0.0017 I&sup2; - 0.0338 I + 1.2269</code> above. As printed they differ by 0.07 A at 34 A; here they join where they cross, at 35.5 A. At no load this is 34 W, for a published 30 W. Other stacks are scaled by cell area.</p>
</html>"));
end auxiliaryCurrentDensity;
