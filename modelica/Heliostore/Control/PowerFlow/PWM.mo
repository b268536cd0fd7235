within Heliostore.Control.PowerFlow;
model PWM "Three-stage regulator that pulses the array onto the battery"
  extends BaseClasses.PartialDirect;
  annotation (
    defaultComponentName = "controller",
    Icon(graphics = {Text(extent = {{-70, -40}, {70, -76}}, textString = "PWM", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A series transistor, pulsed so that the mean current follows bulk, absorption and float. It has no inductor, so the array's voltage above the battery's is not used. See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.PartialDirect\">PartialDirect</a> for the equations.</p>
</html>"));
end PWM;
