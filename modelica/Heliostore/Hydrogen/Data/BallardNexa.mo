within Heliostore.Hydrogen.Data;
record BallardNexa "PEM fuel cell, Ballard Nexa, 1.2 kW (fitted to its rating)"
  extends Stack(
    cells = 50,
    area = 0.01,
    E = {1.0, 0.0, 0.0},
    Jd = {0.25, 0.0, 0.0},
    b = {0.7712, 0.0, 0.0},
    D = {0.551, 0.0, 0.0},
    TRated = 323.15,
    pRated = 21000,
    JRated = 5000,
    vLimit = 0.5,
    thermalArea = 0.5,
    heatCapacity = 5700,
    conductance = 52.98);
  annotation (
    Documentation(info = "<html>
<p>Taken as 50 cells of 100 cm&sup2;. The published voltage coefficients (Busquet 2004) nearly cancel and have three digits, so they give no usable voltage. These are <strong>fitted</strong> to the rating: <code>E</code> to the top of the range of 22 to 50 V, <code>b</code> and <code>D</code> to 43 V at idle and 1200 W net at 26 V. <code>Jd</code> is chosen at half the rated current. The rating says nothing about temperature or pressure, so the voltage depends on neither. The published model's own error is 4 %.</p>
</html>"));
end BallardNexa;
