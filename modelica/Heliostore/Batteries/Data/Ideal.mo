within Heliostore.Batteries.Data;
record Ideal "Constants of the ideal battery"
  extends Circuit(
    R = 0,
    managed = true,
    endOfLifeCapacity = 1,
    selfDischargePerMonth = 0,
    maxChargeRate = 100,
    maxDischargeRate = 100,
    depthStress = 0,
    knee = 0);
  parameter SI.Efficiency dischargeEfficiency(min = 0.1, max = 1) = 1 "Share of the charge drawn that reaches the pins"
    annotation (Dialog(group = "Cell"));
  annotation (
    Documentation(info = "<html>
<p>No loss, fade or self-discharge unless they are set.</p>
</html>"));
end Ideal;
