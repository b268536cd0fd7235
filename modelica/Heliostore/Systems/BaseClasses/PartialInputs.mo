within Heliostore.Systems.BaseClasses;
partial block PartialInputs "The weather and load of an exported scenario"
  extends Modelica.Blocks.Icons.Block;
  annotation (
    Icon(graphics = {
      Ellipse(extent = {{-70, 70}, {-10, 10}}, lineColor = {230, 159, 0}, fillColor = {255, 204, 51}, fillPattern = FillPattern.Solid),
      Line(points = {{-80, -60}, {-40, -60}, {-40, -30}, {0, -30}, {0, 10}, {40, 10}, {40, -40}, {80, -40}}, color = {64, 64, 64}, thickness = 0.5)}),
    Documentation(info = "<html>
<p>A scenario that names a class with such a block, called <code>inputs</code>, puts its own weather and load in the place of the recorded ones.</p>
</html>"));
end PartialInputs;
