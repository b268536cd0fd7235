within Heliostore.Converters.PowerFlow.BaseClasses;
partial block PartialBlock "Equal converters in parallel, with signals only"
  parameter Real units(unit = "1", min = 1e-6) = 1 "Number of units that share the power equally"
    annotation (Dialog(group = "Rating"));
  Modelica.Blocks.Interfaces.RealInput pIn(unit = "W", start = 0) "Power drawn by all units"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  Modelica.Blocks.Interfaces.RealOutput pOut(unit = "W") "Power delivered by all units"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  Modelica.Blocks.Interfaces.RealOutput loss(unit = "W") "Power turned into heat"
    annotation (Placement(transformation(extent = {{100, -70}, {120, -50}})));
  Modelica.Blocks.Interfaces.RealOutput efficiency(unit = "1") "Power delivered over power drawn; 0 when idle"
    annotation (Placement(transformation(extent = {{100, 50}, {120, 70}})));
protected
  constant SI.Power idle = 1e-9 "Keeps the efficiency finite";
  SI.Power pEach "Power drawn by one unit";
equation
  pEach = max(pIn, 0)/units;
  loss = max(pIn, 0) - pOut;
  efficiency = pOut/max(pIn, idle);
  annotation (
    Icon(graphics = {Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, radius = 10)}),
    Documentation(info = "<html>
<p>A negative input counts as zero. The output is not clipped at the rating: that is the caller's decision.</p>
</html>"));
end PartialBlock;
