within Heliostore.PV;
model Cell "One cell of a single-diode module"
  extends Heliostore.PV.Array(final share = 1/data.cells);
  annotation (
    defaultComponentName = "cell",
    Documentation(info = "<html>
<p>The module's equation with its ideality factor and resistances divided by the number of cells. Here <code>series</code> and <code>parallel</code> count cells. The cell has no bypass diode and no reverse breakdown.</p>
</html>"));
end Cell;
