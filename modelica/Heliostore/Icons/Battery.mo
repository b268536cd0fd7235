within Heliostore.Icons;
partial class Battery "Icon of a battery"
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Rectangle(extent = {{-78, 18}, {-66, -18}}, lineColor = {64, 64, 64}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-66, 44}, {74, -44}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Rectangle(extent = {{-24, 34}, {64, -34}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid),
      Line(points = {{-58, 0}, {-32, 0}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{-45, 13}, {-45, -13}}, color = {64, 64, 64}, thickness = 0.5),
      Text(extent = {{-150, -55}, {150, -95}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A battery with its positive terminal to the left.</p>
</html>"));
end Battery;
