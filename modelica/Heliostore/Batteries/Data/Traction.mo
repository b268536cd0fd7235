within Heliostore.Batteries.Data;
record Traction "Constants of the traction model"
  extends Circuit;
  parameter SI.Voltage E(min = 0.1, max = 5) = 2.12 "Source voltage when full"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Voltage K(min = 0, max = 5) = 0.2 "Fall of the source from full to empty"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>Typical of a lead-acid traction cell.</p>
</html>"));
end Traction;
