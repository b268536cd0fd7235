within Heliostore.Batteries.Data;
record SaftIntensium "Saft Intensium Max 20M, a 1 MW container"
  extends SaftVL41M(
    cells = 203,
    parallel = 20,
    socMin = 0.3,
    socMax = 0.9,
    maxChargeRate = 1.669,
    maxDischargeRate = 1.669,
    cycleLife = 6815.4,
    TChargeMin = 0,
    TDischargeMin = 0,
    TMax = 1000);
  annotation (
    Documentation(info = "<html>
<p>Ten strings of 29 modules of 2 x 7 cells, 599 kWh. It is published as 580 kWh with 2 x 6 cells a module, which would be 514 kWh. The cycle life keeps the published lifetime throughput of 4901 MWh, and the rates give 1 MW at the nominal voltage. The container keeps its own climate, so it has no limits of temperature.</p>
</html>"));
end SaftIntensium;
