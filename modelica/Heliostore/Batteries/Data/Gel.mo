within Heliostore.Batteries.Data;
record Gel "Sealed lead-acid with gelled acid"
  extends LeadAcid(
    capacityFactor = 1.22,
    slope = 0.22,
    resistance = 0.17,
    fastLoss = 0.85,
    slowLoss = 0.16,
    acceptance = 0.07,
    gassing = 8e-05,
    cycleLife = 400,
    calendarLifeYears = 10,
    selfDischargePerMonth = 0.02);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. It has more resistance than AGM, gasses less and lasts longer.</p>
</html>"));
end Gel;
