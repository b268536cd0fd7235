within Heliostore.Icons;
partial class Transformer "Icon of a transformer"
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 10),
      Ellipse(extent = {{-72, 45}, {18, -45}}, lineColor = {64, 64, 64}, lineThickness = 0.5),
      Ellipse(extent = {{-18, 45}, {72, -45}}, lineColor = {64, 64, 64}, lineThickness = 0.5),
      Text(extent = {{-150, 145}, {150, 105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Two interlocking windings.</p>
</html>"));
end Transformer;
