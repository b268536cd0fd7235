within Heliostore.Batteries.Functions;
function lifeShare "Share of a life that has passed, if the duty goes on as it was"
  extends Modelica.Icons.Function;
  input Real early "Fade so far that grows with the root of time";
  input Real steady "Fade so far that grows in proportion to time";
  input Real late "Fade so far that grows with the fourth power of time";
  output Real share "Time so far over the time in which the three add up to 1";
protected
  Real root;
  Real a;
  Real b;
  Real c;
algorithm
  root := max(max(early, sqrt(max(steady, 0))), max(sqrt(sqrt(sqrt(max(late, 0)))), 1e-9));
  for k in 1:7 loop
    a := early/root;
    b := steady/root^2;
    c := late/root^8;
    root := root/(1 - max(a + b + c - 1, 0)/max(a + 2*b + 8*c, 1));
  end for;
  share := root^2;
  annotation (
    Documentation(info = "<html>
<p>Solves <code>early/share^0.5 + steady/share + late/share^4 = 1</code> by Newton's method. It starts from the largest term alone, from where it converges from one side.</p>
</html>"));
end lifeShare;
