within Heliostore.Parts;
model Grid "Connection to the public grid"
  extends BaseClasses.PartialPart(
    canImport = available*min(importTarget, importLimit),
    canOverdraw = if noEvent(importTarget >= unlimited) then 0 else available*max(importLimit - importTarget, 0),
    canExport = available*min(exportTarget, exportLimit));
  parameter SI.Power importLimit(min = 0) = 1e12 "Most that the grid gives"
    annotation (Dialog(group = "Connection"));
  parameter SI.Power exportLimit(min = 0) = 1e12 "Most that the grid takes"
    annotation (Dialog(group = "Connection"));
  input Real available(unit = "1") = 1 "0 during an outage"
    annotation (Dialog(group = "Connection"));
  input SI.Power importTarget = unlimited "Import above which the battery gives all that it can"
    annotation (Dialog(group = "Plan"));
  input SI.Power exportTarget = unlimited "Export above which sun is stored or spilled"
    annotation (Dialog(group = "Plan"));
  SI.Energy imported(start = 0, fixed = true, nominal = 3.6e6) "Energy bought so far";
  SI.Energy exported(start = 0, fixed = true, nominal = 3.6e6) "Energy sold so far";
equation
  der(imported) = max(power, 0);
  der(exported) = max(-power, 0);
  annotation (
    defaultComponentName = "grid",
    Icon(graphics = {
      Rectangle(extent = {{-56, 52}, {56, -60}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Line(points = {{-24, -52}, {0, 46}, {24, -52}, {-16, -20}, {16, -20}, {-24, -52}}, color = {64, 64, 64}),
      Line(points = {{-28, 16}, {-28, 26}, {28, 26}, {28, 16}}, color = {64, 64, 64}),
      Line(points = {{-40, -6}, {-40, 4}, {40, 4}, {40, -6}}, color = {64, 64, 64})}),
    Documentation(info = "<html>
<p>For the AC bus. It gives what the battery does not, and takes what nothing else can use.</p>
</html>"));
end Grid;
