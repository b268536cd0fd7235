within Heliostore.Batteries.Functions;
function lifeShare "Share of a life that has passed, if the duty goes on as it was"
  extends Modelica.Icons.Function;
  input Real early "Fade so far that grows with the root of time";
  input Real steady "Fade so far that grows in proportion to time";
  input Real late "Fade so far that grows with the fourth power of time";
  output Real share "Time so far over the time in which the three add up to 1";
protected
  Real r "One over the root of share";
  Real r2;
  Real r7;
algorithm
  r := 1/max(max(early, sqrt(max(steady, 0))), max(sqrt(sqrt(sqrt(max(late, 0)))), 1e-9));
  for k in 1:6 loop
    r2 := r*r;
    r7 := r2*r2*r2*r;
    r := r - max(early*r + steady*r2 + late*r7*r - 1, 0)/max(early + 2*steady*r + 8*late*r7, 1e-30);
  end for;
  share := 1/(r*r);
  annotation (
    Documentation(info = "<html>
<p>Solves <code>early/share^0.5 + steady/share + late/share^4 = 1</code> by Newton's method. It starts from the largest term alone, from where it converges from one side.</p>
</html>"));
end lifeShare;
