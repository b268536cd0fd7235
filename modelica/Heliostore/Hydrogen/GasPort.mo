within Heliostore.Hydrogen;
connector GasPort "Hydrogen pipe"
  SI.AbsolutePressure p "Pressure";
  flow SI.MolarFlowRate molarFlow "Hydrogen flowing into the component";
  annotation (
    Icon(graphics = {
      Ellipse(extent = {{-100, 100}, {100, -100}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid)}),
    Diagram(graphics = {
      Ellipse(extent = {{-40, 40}, {40, -40}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Pure hydrogen, with no pressure drop and no transport of heat. A tank sets the pressure; stacks set their flows.</p>
</html>"));
end GasPort;
