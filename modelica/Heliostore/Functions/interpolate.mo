within Heliostore.Functions;
function interpolate "Linear interpolation in a table, held at its ends"
  extends Modelica.Icons.Function;
  input Real x "Abscissa";
  input Real xs[:] "Strictly rising abscissae";
  input Real ys[size(xs, 1)] "Ordinates";
  output Real y "Interpolated value";
algorithm
  y := ys[1];
  for k in 2:size(xs, 1) loop
    y := y + (ys[k] - ys[k - 1])/(xs[k] - xs[k - 1])*(max(xs[k - 1], min(xs[k], x)) - xs[k - 1]);
  end for;
  annotation (
    Documentation(info = "<html>
<p>A sum of ramps: continuous, free of events and exact at the nodes. Meant for short tables.</p>
</html>"));
end interpolate;
