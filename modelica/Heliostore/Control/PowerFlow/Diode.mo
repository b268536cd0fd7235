within Heliostore.Control.PowerFlow;
model Diode "A blocking diode, and no regulation of the charge"
  extends BaseClasses.PartialDirect(vDrop = 0.4, stages(enabled = false));
  annotation (
    defaultComponentName = "controller",
    Icon(graphics = {Text(extent = {{-70, -40}, {70, -76}}, textString = "diode", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>The battery takes all that the array gives, and gasses when it is full. That suits only a small array, or one with so few cells that its current fades as the voltage rises. The load is still cut off at low voltage. See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.PartialDirect\">PartialDirect</a> for the equations.</p>
</html>"));
end Diode;
