within Heliostore.Batteries.Data;
record VartaSolar "Varta Solar, 12 V 100 Ah"
  extends CIEMAT(
    cells = 6,
    capacityAh = 100);
  annotation (
    Documentation(info = "<html>
<p>The product's size, with the model's generic constants.</p>
</html>"));
end VartaSolar;
