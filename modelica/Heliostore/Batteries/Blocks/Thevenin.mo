within Heliostore.Batteries.Blocks;
model Thevenin "The Thevenin model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Thevenin battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Thevenin\">Thevenin</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Thevenin;
