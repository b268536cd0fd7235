within Heliostore.PV;
model LinearArray "Maximum power proportional to irradiance and linear in temperature"
  extends BaseClasses.PartialPowerArray(final PModule = data.PRef, final TNoct = data.TNoct);
  replaceable parameter Data.PhotowattPW6110 data constrainedby Data.Linear "Module"
    annotation (choicesAllMatching = true, Dialog(group = "Module"), Placement(transformation(extent = {{-80, -60}, {-60, -40}})));
equation
  pMax = PRated*(1 - losses)*suns*max(1 + data.gamma*(TCell - TRef), 0);
  annotation (
    defaultComponentName = "pv",
    Documentation(info = "<html>
<p><code>P = PRef G/1000 (1 + gamma (TCell - 25 &deg;C))</code> for each module. It ignores the fall of efficiency in weak light, so it is optimistic below about 200 W/m&sup2;.</p>
</html>"));
end LinearArray;
