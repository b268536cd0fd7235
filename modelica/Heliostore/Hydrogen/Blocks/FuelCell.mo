within Heliostore.Hydrogen.Blocks;
model FuelCell "PEM fuel cell driven by its current"
  extends BaseClasses.StackBlock(redeclare Hydrogen.FuelCell stack, rig(i = -current));
equation
  stack.running = switchedOn;
  current = if switchedOn then Heliostore.Functions.clamp(demand, 0, stack.iMax) else 0;
  auxiliaryPower = voltage*stack.iAuxiliary;
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Hydrogen.FuelCell\">fuel cell</a> within its limits. It gives no more than its rated current, nor so much that a cell falls under the cut-off voltage. The current is net of the auxiliaries.</p>
</html>"));
end FuelCell;
