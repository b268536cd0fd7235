within Heliostore.Hydrogen.Blocks;
model Electrolyser "Alkaline electrolyser driven by its current"
  extends BaseClasses.StackBlock(redeclare Hydrogen.Electrolyser stack, rig(i = current));
equation
  stack.ready = switchedOn;
  stack.running = switchedOn and demand >= stack.minimumLoad*stack.iMax;
  current = if stack.running then min(demand, stack.iMax) else 0;
  auxiliaryPower = stack.pAuxiliary;
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Hydrogen.Electrolyser\">electrolyser</a> within its limits. Under its minimum load it waits on standby; above its highest current it takes only that. The auxiliaries have a supply of their own.</p>
</html>"));
end Electrolyser;
