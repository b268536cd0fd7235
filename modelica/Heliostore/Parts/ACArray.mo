within Heliostore.Parts;
model ACArray "Array behind an inverter of its own"
  extends Array(converter(eta10 = 0, eta100 = 0.97), final standby = 0);
  annotation (
    defaultComponentName = "pv",
    Icon(graphics = {
      Rectangle(extent = {{-36, 76}, {36, 36}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 6),
      Line(points = {{-24, 56}, {-12, 78}, {0, 56}, {12, 34}, {24, 56}}, color = {64, 64, 64}, thickness = 0.5, smooth = Smooth.Bezier)}),
    Documentation(info = "<html>
<p>The same tracker as in <a href=\"modelica://Heliostore.Parts.Array\">Array</a>, for the AC bus. The inverter runs on the array, so it draws nothing at night. It turns down as far as the bus needs.</p>
</html>"));
end ACArray;
