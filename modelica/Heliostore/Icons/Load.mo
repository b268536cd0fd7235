within Heliostore.Icons;
partial class Load "Icon of an electrical load"
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Ellipse(extent = {{-56, 56}, {56, -56}}, lineColor = {64, 64, 64}, fillColor = {255, 240, 170}, fillPattern = FillPattern.Solid),
      Line(points = {{-40, 40}, {40, -40}}, color = {64, 64, 64}),
      Line(points = {{-40, -40}, {40, 40}}, color = {64, 64, 64}),
      Text(extent = {{-150, -65}, {150, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A lamp, with leads to the left and right.</p>
</html>"));
end Load;
