within Heliostore.Batteries.Blocks;
model PSpice "The PSpice model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.PSpice battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.PSpice\">PSpice</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end PSpice;
