within Heliostore.Functions;
function interpolate "Linear interpolation in a table, held at its ends"
  extends Modelica.Icons.Function;
  input Real x "Abscissa";
  input Real xs[:] "Strictly rising abscissae";
  input Real ys[size(xs, 1)] "Ordinates";
  output Real y "Interpolated value";
algorithm
  y := ys[size(xs, 1)];
  for k in size(xs, 1):-1:2 loop
    if x < xs[k] then
      y := ys[k - 1] + (ys[k] - ys[k - 1])/(xs[k] - xs[k - 1])*(x - xs[k - 1]);
    end if;
  end for;
  if x < xs[1] then
    y := ys[1];
  end if;
  annotation (
    Documentation(info = "<html>
<p>Continuous, free of events and exact at the nodes. Meant for short tables.</p>
</html>"));
end interpolate;
