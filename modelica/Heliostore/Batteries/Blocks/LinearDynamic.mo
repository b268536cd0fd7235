within Heliostore.Batteries.Blocks;
model LinearDynamic "The LinearDynamic model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.LinearDynamic battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.LinearDynamic\">LinearDynamic</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end LinearDynamic;
