within Heliostore.Icons;
partial class Inverter "Icon of an inverter"
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 10),
      Line(points = {{-97, -97}, {97, 97}}, color = {64, 64, 64}),
      Line(points = {{-70, 52}, {-14, 52}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{-70, 36}, {-14, 36}}, color = {64, 64, 64}, thickness = 0.5),
      Line(points = {{10, -44}, {26, -14}, {42, -44}, {58, -74}, {74, -44}}, color = {64, 64, 64}, thickness = 0.5, smooth = Smooth.Bezier),
      Text(extent = {{-150, 145}, {150, 105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A box with a diagonal, direct current to the left and alternating current to the right.</p>
</html>"));
end Inverter;
