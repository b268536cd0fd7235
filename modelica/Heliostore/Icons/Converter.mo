within Heliostore.Icons;
partial class Converter "Icon of a DC/DC converter"
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 10),
      Line(points = {{-97, -97}, {97, 97}}, color = {64, 64, 64}),
      Line(points = {{-70, 52}, {-14, 52}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{-70, 36}, {-14, 36}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{14, -36}, {70, -36}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{14, -52}, {70, -52}}, color = {64, 64, 64}, thickness = 0.5),
      Text(extent = {{-150, 145}, {150, 105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A box with a diagonal, direct current on both sides.</p>
</html>"));
end Converter;
