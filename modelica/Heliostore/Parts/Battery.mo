within Heliostore.Parts;
model Battery "Battery directly on the DC bus"
  extends BaseClasses.PartialStorage(busVoltage = v);
equation
  most = v*stages.iAllowed;
  mostOut = v*disconnect.iAllowed;
  intoPins = -power;
  annotation (
    defaultComponentName = "battery",
    Documentation(info = "<html>
<p>It sets the voltage of the bus. See <a href=\"modelica://Heliostore.Parts.BaseClasses.PartialStorage\">PartialStorage</a> for its rules.</p>
</html>"));
end Battery;
