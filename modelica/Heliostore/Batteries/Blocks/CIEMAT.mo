within Heliostore.Batteries.Blocks;
model CIEMAT "The CIEMAT model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.CIEMAT battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.CIEMAT\">CIEMAT</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end CIEMAT;
