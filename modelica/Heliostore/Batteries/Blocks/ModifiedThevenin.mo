within Heliostore.Batteries.Blocks;
model ModifiedThevenin "The ModifiedThevenin model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.ModifiedThevenin battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.ModifiedThevenin\">ModifiedThevenin</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end ModifiedThevenin;
