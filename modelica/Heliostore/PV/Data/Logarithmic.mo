within Heliostore.PV.Data;
record Logarithmic "Parameters of the logarithmic power model"
  extends Linear;
  parameter Real a1(unit = "1", min = -2, max = 2) "Constant term"
    annotation (Dialog(group = "Relative efficiency"));
  parameter Real a2(unit = "m2/W", min = -0.01, max = 0.01) "Factor of the irradiance"
    annotation (Dialog(group = "Relative efficiency"));
  parameter Real a3(unit = "1", min = 0, max = 1) "Factor of the logarithm of the irradiance"
    annotation (Dialog(group = "Relative efficiency"));
  annotation (
    Documentation(info = "<html>
<p><code>a1 + a2 G + a3 ln G</code> should be 1 at 1000 W/m&sup2;.</p>
</html>"));
end Logarithmic;
