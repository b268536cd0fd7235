within Heliostore.Batteries.Data;
record Flooded "Vented deep-cycle lead-acid with flat plates"
  extends LeadAcid(
    capacityFactor = 1.24,
    vFull = 2.125,
    slope = 0.19,
    resistance = 0.2,
    fastLoss = 1,
    slowLoss = 0.18,
    acceptance = 0.04,
    gassing = 0.00015,
    calendarLifeYears = 8,
    selfDischargePerMonth = 0.06,
    heatCapacity = 28);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. Its acid is weaker than a sealed battery's, and it gasses and leaks more.</p>
</html>"));
end Flooded;
