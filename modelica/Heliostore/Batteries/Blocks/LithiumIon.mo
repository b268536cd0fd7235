within Heliostore.Batteries.Blocks;
model LithiumIon "The LithiumIon model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.LithiumIon battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.LithiumIon\">LithiumIon</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end LithiumIon;
