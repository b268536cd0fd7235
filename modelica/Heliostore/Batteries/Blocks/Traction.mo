within Heliostore.Batteries.Blocks;
model Traction "The Traction model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Traction battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Traction\">Traction</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Traction;
