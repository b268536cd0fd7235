within Heliostore.Control.PowerFlow;
model Shunt "On/off regulator that shorts the array"
  extends BaseClasses.PartialDirect(vDrop = 0.4, stages(onOff = true));
  annotation (
    defaultComponentName = "controller",
    Icon(graphics = {Text(extent = {{-70, -40}, {70, -76}}, textString = "shunt", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A switch shorts the array at <code>vOff</code> and releases it at <code>vOn</code>. A Schottky diode keeps the battery out of the short circuit, and costs its drop all day. See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.PartialDirect\">PartialDirect</a> for the equations.</p>
</html>"));
end Shunt;
