within Heliostore.Batteries.Functions;
function bilinear "Bilinear look-up in a table whose nodes are the centres of even cells"
  extends Modelica.Icons.Function;
  input Real table[:, :] "At least two rows and two columns";
  input Real x "Position down the rows, 0 to 1";
  input Real y "Position along the columns, 0 to 1";
  output Real z "Interpolated value";
protected
  Real row;
  Real column;
  Integer j;
  Integer k;
algorithm
  row := max(0, min(x, 1))*size(table, 1) + 0.5;
  column := max(0, min(y, 1))*size(table, 2) + 0.5;
  j := max(1, min(integer(row), size(table, 1) - 1));
  k := max(1, min(integer(column), size(table, 2) - 1));
  z := (j + 1 - row)*((k + 1 - column)*table[j, k] + (column - k)*table[j, k + 1])
    + (row - j)*((k + 1 - column)*table[j + 1, k] + (column - k)*table[j + 1, k + 1]);
  annotation (
    Documentation(info = "<html>
<p>It extrapolates over the half cell at each edge, and holds the value beyond.</p>
</html>"));
end bilinear;
