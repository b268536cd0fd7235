within Heliostore.Batteries.Data;
record SaftVL41M "Saft VL41M, a 41 Ah Li-ion cell"
  extends Tremblay;
  annotation (
    Documentation(info = "<html>
<p>The cell that gives <code>Tremblay</code> its defaults.</p>
</html>"));
end SaftVL41M;
