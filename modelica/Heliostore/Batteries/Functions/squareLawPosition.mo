within Heliostore.Batteries.Functions;
function squareLawPosition "Position of a value among nodes that rise as squares"
  extends Modelica.Icons.Function;
  input Real x "Value, 0 to 1";
  input Integer n "Number of nodes; node k is at ((k - 0.5)/n)^2";
  output Real position "(k - 0.5)/n at node k, and linear in x between nodes";
protected
  Integer k;
algorithm
  k := max(1, min(integer(sqrt(x)*n + 0.5), n - 1));
  position := (k - 0.5 + (x*n^2 - (k - 0.5)^2)/(2*k))/n;
  annotation (
    Documentation(info = "<html>
<p>It lets <code>bilinear</code> read columns that crowd towards zero and still be exact for a straight line.</p>
</html>"));
end squareLawPosition;
