within Heliostore.Hydrogen;
model FlowSource "Prescribed supply of hydrogen, or demand for it"
  Modelica.Blocks.Interfaces.RealInput molarFlow(unit = "mol/s") "Hydrogen supplied; negative to draw it"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  GasPort gas "Hydrogen"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
equation
  gas.molarFlow = -molarFlow;
  annotation (
    Icon(graphics = {
      Polygon(points = {{-100, 25}, {20, 25}, {20, 60}, {90, 0}, {20, -60}, {20, -25}, {-100, -25}, {-100, 25}}, lineColor = {0, 114, 178}, fillColor = {214, 236, 250}, fillPattern = FillPattern.Solid),
      Text(extent = {{-150, -65}, {150, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A delivery or a consumer, whatever the pressure.</p>
</html>"));
end FlowSource;
