within Heliostore.Icons;
partial class Panel "Icon of a photovoltaic generator"
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Rectangle(extent = {{-72, 60}, {72, -60}}, lineColor = {64, 64, 64}, fillColor = {31, 73, 140}, fillPattern = FillPattern.Solid),
      Line(points = {{-72, 20}, {72, 20}}, color = {200, 220, 245}),
      Line(points = {{-72, -20}, {72, -20}}, color = {200, 220, 245}),
      Line(points = {{-36, 60}, {-36, -60}}, color = {200, 220, 245}),
      Line(points = {{0, 60}, {0, -60}}, color = {200, 220, 245}),
      Line(points = {{36, 60}, {36, -60}}, color = {200, 220, 245}),
      Ellipse(extent = {{-96, 84}, {-48, 36}}, lineColor = {230, 159, 0}, fillColor = {255, 204, 51}, fillPattern = FillPattern.Solid),
      Text(extent = {{-150, -65}, {150, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A panel of cells, with leads to the left and right.</p>
</html>"));
end Panel;
