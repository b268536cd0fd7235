within Heliostore.Icons;
partial class Generator "Icon of an engine-driven generator"
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Ellipse(extent = {{-56, 56}, {56, -56}}, lineColor = {64, 64, 64}, fillColor = {228, 228, 228}, fillPattern = FillPattern.Solid),
      Text(extent = {{-40, 36}, {40, -36}}, textString = "G", textColor = {64, 64, 64}),
      Text(extent = {{-150, -65}, {150, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A rotating machine, with leads to the left and right.</p>
</html>"));
end Generator;
