within Heliostore.Batteries.Blocks;
model Tremblay "The Tremblay model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Tremblay battery(cells = 1, capacityAh = 41));
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Tremblay\">Tremblay</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Tremblay;
