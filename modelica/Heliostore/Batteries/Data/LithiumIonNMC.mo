within Heliostore.Batteries.Data;
record LithiumIonNMC "A home battery with a nickel manganese cobalt cathode, for the Li-ion model"
  extends LithiumIon(
    nominalVoltage = 3.7,
    vMin = 3,
    vMax = 4.2,
    cycleLife = 4000,
    socNodes = {0, 0.02, 0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.8, 0.9, 1},
    ocv = {2.8, 3.05, 3.31, 3.42, 3.535, 3.62, 3.68, 3.75, 3.875, 3.925, 4.03, 4.15},
    R = 0.002,
    hysteresis = 0.025,
    filmShare = 0.4,
    resistanceRise = 2);
  annotation (
    Documentation(info = "<html>
<p>Typical values, not those of a product. Published NMC cells age very differently from one another; this one lies among those of BLAST-Lite.</p>
</html>"));
end LithiumIonNMC;
