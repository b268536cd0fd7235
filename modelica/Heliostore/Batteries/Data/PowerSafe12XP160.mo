within Heliostore.Batteries.Data;
record PowerSafe12XP160 "EnerSys PowerSafe 12XP160, 12 V 140 Ah"
  extends CIEMAT(
    cells = 6,
    capacityAh = 140,
    referenceAh = 100);
  annotation (
    Documentation(info = "<html>
<p>The product's size, with the model's generic constants.</p>
</html>"));
end PowerSafe12XP160;
