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
  Real before "Integral up to the last node";
algorithm
  reached := max(min(x, xs[size(xs, 1)]), xs[1] + 1e-9);
  before := 0;
  y := 0;
  for k in 2:size(xs, 1) loop
    width := reached - xs[k - 1];
    if width > 0 then
      y := before + width*(ys[k - 1] + (ys[k] - ys[k - 1])/(xs[k] - xs[k - 1])/2*width);
    end if;
    before := before + (xs[k] - xs[k - 1])*(ys[k - 1] + ys[k])/2;
  end for;
  y := y/(reached - xs[1]);
  annotation (
    Documentation(info = "<html>
<p>The exact integral of the linear interpolation, over its length.</p>
</html>"));
end tableMean;
