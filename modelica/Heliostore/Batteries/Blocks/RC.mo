within Heliostore.Batteries.Blocks;
model RC "The RC model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.RC battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.RC\">RC</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end RC;
