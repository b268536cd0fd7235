within Heliostore.Icons;
partial class Controller "Icon of a controller"
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 247, 224}, fillPattern = FillPattern.Solid, radius = 10),
      Line(points = {{-66, 60}, {-66, -30}, {70, -30}}, color = {160, 160, 160}),
      Line(points = {{-66, -16}, {-22, 48}, {20, 48}, {20, 22}, {66, 22}}, color = {213, 94, 0}, thickness = 0.75),
      Text(extent = {{-150, 145}, {150, 105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A box with a charging curve.</p>
</html>"));
end Controller;
