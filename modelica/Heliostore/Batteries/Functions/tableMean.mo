within Heliostore.Batteries.Functions;
function tableMean "Mean of a table from its first node up to a point"
  extends Modelica.Icons.Function;
  input Real x "Abscissa";
  input Real xs[:] "Strictly rising abscissae";
  input Real ys[size(xs, 1)] "Ordinates";
  output Real y "Mean of the interpolated value";
protected
  Real reached;
  Real width;
algorithm
  reached := max(min(x, xs[size(xs, 1)]), xs[1] + 1e-9);
  y := 0;
  for k in 2:size(xs, 1) loop
    width := max(xs[k - 1], min(xs[k], reached)) - xs[k - 1];
    y := y + width*(ys[k - 1] + (ys[k] - ys[k - 1])/(xs[k] - xs[k - 1])*width/2);
  end for;
  y := y/(reached - xs[1]);
  annotation (
    Documentation(info = "<html>
<p>The exact integral of the linear interpolation, over its length.</p>
</html>"));
end tableMean;
