within Heliostore.PV;
model LinearArray "Maximum power proportional to irradiance and linear in temperature"
  extends BaseClasses.PartialPowerArray;
equation
  relativeEfficiency = 1;
  annotation (
    defaultComponentName = "pv",
    Documentation(info = "<html>
<p><code>P = PRef G/1000 (1 + gamma (TCell - 25 &deg;C))</code> for each module. It ignores the fall of efficiency in weak light, so it is optimistic below about 200 W/m&sup2;.</p>
</html>"));
end LinearArray;
