within Heliostore.Hydrogen.Functions;
function cellVoltage "Voltage of one electrolyser or fuel-cell cell (Busquet 2004)"
  extends Modelica.Icons.Function;
  input SI.CurrentDensity J "Magnitude of the current density";
  input SI.Temperature T "Stack temperature";
  input SI.AbsolutePressure pOxygen "Partial pressure of oxygen";
  input Real E[3] "Coefficients of the open-circuit voltage";
  input Real Jd[3] "Coefficients of the current density at the curve's inflection";
  input Real b[3] "Coefficients of the curvature";
  input Real D[3] "Coefficients of the slope at the inflection";
  output SI.Voltage v "Cell voltage";
protected
  Real logPressure;
  Real j "Current density in A/cm2";
  Real jd;
  Real curvature;
algorithm
  logPressure := log(pOxygen);
  j := max(1e-4*J, 1e-12);
  jd := max(Jd[1] + T*(Jd[2] + Jd[3]*logPressure), 1e-6);
  curvature := b[1] + T*(b[2] + b[3]*logPressure);
  v := E[1] + T*(E[2] + E[3]*logPressure) + curvature/min(log(j/jd) - 2, -0.01)
    + (curvature/(4*jd) - (D[1] + T*(D[2] + D[3]*logPressure)))*j;
  annotation (
    Documentation(info = "<html>
<p><code>V = E + b/(ln(J/Jd) - 2) + (b/(4 Jd) - D) J</code>, where each of <code>E</code>, <code>Jd</code>, <code>b</code> and <code>D</code> is <code>k1 + k2 T + k3 T ln(pO2)</code>. The voltage rises with the current if <code>b</code> and <code>D</code> are negative (an electrolyser) and falls if they are positive (a fuel cell).</p>
<p>The source gives <code>J</code> in A/m&sup2;, but its coefficients work only with <code>J</code> in A/cm&sup2;, <code>T</code> in K and <code>pO2</code> in Pa. They are read that way here.</p>
<p>Valid below the pole at <code>J = Jd e&sup2;</code>. From 99 % of that on, the result is finite but has no meaning.</p>
</html>"));
end cellVoltage;
