within Heliostore.Batteries.Data;
record RC "A lead-acid cell as a source and a series capacitor"
  extends Traction(
    E = 2.105,
    K = 0.145);
  annotation (
    Documentation(info = "<html>
<p>The capacitor swings between the ends of lead-acid's open-circuit voltage, 11.76 and 12.63 V for six cells.</p>
</html>"));
end RC;
