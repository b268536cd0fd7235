within Heliostore.Batteries.Blocks;
model NonlinearDynamic "The NonlinearDynamic model, driven by current or by power"
  extends BaseClasses.PartialBlock(redeclare Heliostore.Batteries.NonlinearDynamic battery);
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.NonlinearDynamic\">NonlinearDynamic</a> with the signals of <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBlock\">PartialBlock</a>.</p>
</html>"));
end NonlinearDynamic;
