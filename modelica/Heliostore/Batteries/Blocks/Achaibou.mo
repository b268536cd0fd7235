within Heliostore.Batteries.Blocks;
model Achaibou "The Achaibou model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Achaibou battery(capacityAh = 125));
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Achaibou\">Achaibou</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Achaibou;
