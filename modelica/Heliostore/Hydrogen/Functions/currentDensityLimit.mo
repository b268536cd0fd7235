within Heliostore.Hydrogen.Functions;
function currentDensityLimit "The rated current density, or less if the cell reaches its voltage limit first"
  extends Modelica.Icons.Function;
  input SI.CurrentDensity JRated "Rated current density";
  input SI.Voltage vLimit "Cell voltage that must not be crossed";
  input SI.Temperature T "Stack temperature";
  input SI.AbsolutePressure pOxygen "Partial pressure of oxygen";
  input Real E[3] "See cellVoltage";
  input Real Jd[3] "See cellVoltage";
  input Real b[3] "See cellVoltage";
  input Real D[3] "See cellVoltage";
  output SI.CurrentDensity J "Highest current density allowed";
protected
  SI.Voltage margin "Distance of the open cell from the limit";
  SI.CurrentDensity step;
algorithm
  margin := vLimit - cellVoltage(0, T, pOxygen, E, Jd, b, D);
  J := 0;
  step := JRated;
  for k in 1:24 loop
    step := step/2;
    J := J + (if margin*(vLimit - cellVoltage(J + step, T, pOxygen, E, Jd, b, D)) > 0 then step else 0);
  end for;
  J := J + step;
  annotation (
    Documentation(info = "<html>
<p>Bisection on the polarisation curve, to 6e-8 of <code>JRated</code>. The curve may rise or fall.</p>
</html>"));
end currentDensityLimit;
