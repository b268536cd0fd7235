within Heliostore.Batteries.Data;
record Bank48V "A lead-acid bank of 24 cells and 92 Ah"
  extends CIEMAT(
    cells = 24,
    capacityAh = 92,
    referenceAh = 100);
  annotation (
    Documentation(info = "<html>
<p>The bank's size, with the model's generic constants.</p>
</html>"));
end Bank48V;
