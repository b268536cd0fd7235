within Heliostore.Icons;
partial class System "Icon of a whole system"
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 10),
      Ellipse(extent = {{-80, 82}, {-30, 32}}, lineColor = {230, 159, 0}, fillColor = {255, 204, 51}, fillPattern = FillPattern.Solid),
      Polygon(points = {{-84, -56}, {-56, 14}, {24, 14}, {-4, -56}, {-84, -56}}, lineColor = {64, 64, 64}, fillColor = {31, 73, 140}, fillPattern = FillPattern.Solid),
      Line(points = {{-70, -21}, {10, -21}}, color = {200, 220, 245}),
      Line(points = {{-44, -56}, {-16, 14}}, color = {200, 220, 245}),
      Rectangle(extent = {{50, 22}, {68, 14}}, lineColor = {64, 64, 64}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{38, 14}, {80, -56}}, lineColor = {64, 64, 64}, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid, radius = 4),
      Text(extent = {{-150, 145}, {150, 105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Sun, panel and battery.</p>
</html>"));
end System;
