within Heliostore.Batteries.Blocks;
model Supercapacitor "The Supercapacitor model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Supercapacitor battery(cells = 1, capacityAh = 2.25));
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Supercapacitor\">Supercapacitor</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Supercapacitor;
