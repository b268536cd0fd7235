within Heliostore.Batteries.Blocks;
model KiBaM "The KiBaM model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.KiBaM battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.KiBaM\">KiBaM</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end KiBaM;
