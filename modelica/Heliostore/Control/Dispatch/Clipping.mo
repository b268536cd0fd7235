within Heliostore.Control.Dispatch;
block Clipping "Keeps an array's power within its inverters' rating"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Power PMax(min = 0) = 1e6 "Most that the inverters draw"
    annotation (Dialog(group = "Rating"));
  Modelica.Blocks.Interfaces.RealInput available(unit = "W") "The array's maximum power"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  Modelica.Blocks.Interfaces.RealOutput drawn(unit = "W") "Power that the inverters draw"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  SI.Power clipped "Power left in the array";
equation
  drawn = min(available, PMax);
  clipped = max(available - PMax, 0);
  annotation (
    Icon(graphics = {Line(points = {{-70, -60}, {0, 40}, {70, 40}}, color = {213, 94, 0}, thickness = 0.75)}),
    Documentation(info = "<html>
<p>An overloaded inverter moves the array off its maximum power point: <code>drawn = min(available, PMax)</code>.</p>
</html>"));
end Clipping;
