within Heliostore.Batteries.Blocks;
model LeadAcid "The LeadAcid model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.LeadAcid battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.LeadAcid\">LeadAcid</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end LeadAcid;
