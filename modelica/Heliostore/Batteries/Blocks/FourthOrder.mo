within Heliostore.Batteries.Blocks;
model FourthOrder "The FourthOrder model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.FourthOrder battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.FourthOrder\">FourthOrder</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end FourthOrder;
