within Heliostore.Batteries.Blocks;
model Ideal "The Ideal model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.Ideal battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Ideal\">Ideal</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end Ideal;
