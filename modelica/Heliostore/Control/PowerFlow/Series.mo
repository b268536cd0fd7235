within Heliostore.Control.PowerFlow;
model Series "On/off regulator in series with the array"
  extends BaseClasses.PartialDirect(stages(onOff = true));
  annotation (
    defaultComponentName = "controller",
    Icon(graphics = {Text(extent = {{-70, -40}, {70, -76}}, textString = "series", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A series switch opens at <code>vOff</code>, closes at <code>vOn</code>, and is open at night. See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.PartialDirect\">PartialDirect</a> for the equations.</p>
</html>"));
end Series;
