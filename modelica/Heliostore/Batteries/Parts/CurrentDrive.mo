within Heliostore.Batteries.Parts;
model CurrentDrive "Source that imposes a current on a battery"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  Modelica.Blocks.Interfaces.RealInput current(unit = "A") "Current, positive to charge the battery"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
equation
  -i = current;
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Ellipse(extent = {{-50, -50}, {50, 50}}, lineColor = {0, 0, 255}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Text(extent = {{-36, -36}, {36, 36}}, textString = "I"),
      Text(extent = {{-150, 55}, {150, 95}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Connect <code>p</code> and <code>n</code> to the same pins of the battery. It knows nothing of the battery's limits.</p>
</html>"));
end CurrentDrive;
