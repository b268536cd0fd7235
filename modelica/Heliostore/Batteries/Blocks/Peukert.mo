within Heliostore.Batteries.Blocks;
model Peukert "The Peukert model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Peukert battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Peukert\">Peukert</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Peukert;
