within Heliostore.Icons;
partial class Grid "Icon of the public grid"
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Rectangle(extent = {{-60, 60}, {60, -60}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Line(points = {{-24, -50}, {0, 52}, {24, -50}, {-16, -16}, {16, -16}, {-24, -50}}, color = {64, 64, 64}),
      Line(points = {{-28, 20}, {-28, 30}, {28, 30}, {28, 20}}, color = {64, 64, 64}),
      Line(points = {{-40, -2}, {-40, 8}, {40, 8}, {40, -2}}, color = {64, 64, 64}),
      Text(extent = {{-150, -65}, {150, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A pylon, with leads to the left and right.</p>
</html>"));
end Grid;
