within Heliostore.Parts;
model Load "Consumers that ask for a given power"
  extends BaseClasses.PartialPart(asked = allowed*demand, load = demand, served = received);
  input SI.Power demand "Power asked for"
    annotation (Dialog(group = "Demand"));
  input Real allowed(unit = "1") = 1 "Share that is switched on; the rest counts as shed"
    annotation (Dialog(group = "Demand"));
  SI.Energy servedEnergy(start = 0, fixed = true, nominal = 3.6e6) "Given to it so far";
equation
  der(servedEnergy) = received;
  annotation (
    defaultComponentName = "load",
    Icon(graphics = {
      Ellipse(extent = {{-52, 44}, {52, -60}}, lineColor = {64, 64, 64}, fillColor = {255, 240, 170}, fillPattern = FillPattern.Solid),
      Line(points = {{-37, 29}, {37, -45}}, color = {64, 64, 64}),
      Line(points = {{-37, -45}, {37, 29}}, color = {64, 64, 64})}),
    Documentation(info = "<html>
<p>For either bus. It gets what there is, and loads on the AC bus are shed before those on the DC bus.</p>
</html>"));
end Load;
