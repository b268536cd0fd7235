within Heliostore.Batteries.Blocks;
model Map "The Map model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Map battery(cells = 1, capacityAh = 41));
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Map\">Map</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Map;
