within Heliostore.Hydrogen.Data;
record Alkaline3600W "Alkaline electrolyser, 3.6 kW at 10 bar"
  extends Stack(
    cells = 16,
    area = 0.03,
    E = {1.03, 1.24e-3, -1.05e-4},
    Jd = {0.36, -1.08e-3, 5.23e-5},
    b = {-6.13, 1.57e-2, -3.24e-4},
    D = {-1.82, 4.83e-3, -1.25e-4},
    TRated = 333.15,
    pRated = 1e6,
    JRated = 4000,
    vLimit = 2.4,
    thermalArea = 0.48,
    heatCapacity = 70173,
    conductance = 5.8069);
  annotation (
    Documentation(info = "<html>
<p>From Busquet (2004): 1.883 V a cell at 120 A and 60 &deg;C. The voltage limit is an assumption, and lies above the rated point.</p>
</html>"));
end Alkaline3600W;
