within Heliostore.Hydrogen.Blocks;
block FuelCellCurve "Polarisation curve of a fuel cell"
  extends BaseClasses.Curve(redeclare replaceable parameter Data.BallardNexa data, pOxygen(start = 21000));
  annotation (
    Icon(graphics = {
      Line(points = {{-70, 70}, {-66, 30}, {50, -10}, {70, -60}}, color = {0, 114, 178}, thickness = 0.75, smooth = Smooth.Bezier)}),
    Documentation(info = "<html>
<p>Stack voltage against current, temperature and pressure (Busquet 2004), with no auxiliaries and no limits. The coefficients <code>b</code> and <code>D</code> are positive.</p>
</html>"));
end FuelCellCurve;
