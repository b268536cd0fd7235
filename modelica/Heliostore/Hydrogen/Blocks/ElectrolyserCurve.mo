within Heliostore.Hydrogen.Blocks;
block ElectrolyserCurve "Polarisation curve of an electrolyser"
  extends BaseClasses.Curve(redeclare replaceable parameter Data.Alkaline3600W data, pOxygen(start = 1e6));
  annotation (
    Icon(graphics = {
      Line(points = {{-70, -60}, {-66, -10}, {0, 20}, {70, 50}}, color = {0, 114, 178}, thickness = 0.75, smooth = Smooth.Bezier)}),
    Documentation(info = "<html>
<p>Stack voltage against current, temperature and pressure (Busquet 2004), with no auxiliaries and no limits. The coefficients <code>b</code> and <code>D</code> are negative.</p>
</html>"));
end ElectrolyserCurve;
