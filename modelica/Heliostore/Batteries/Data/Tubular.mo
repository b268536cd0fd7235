within Heliostore.Batteries.Data;
record Tubular "Vented stationary lead-acid with tubular plates (OPzS)"
  extends LeadAcid(
    capacityFactor = 1.37,
    vFull = 2.09,
    slope = 0.16,
    resistance = 0.3,
    fastLoss = 1.5,
    slowLoss = 0.35,
    acceptance = 0.05,
    gassing = 7e-05,
    cycleLife = 1500,
    cycleDepth = 0.8,
    depthStress = 0.4,
    calendarLifeYears = 13,
    heatCapacity = 36);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. Its thick plates give much more at C/100 than at C/10, and last for many cycles.</p>
</html>"));
end Tubular;
