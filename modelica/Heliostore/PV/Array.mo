within Heliostore.PV;
model Array "Single-diode array"
  extends BaseClasses.PartialDiodeArray;
equation
  vMp = Functions.maximumPowerVoltage(IL, I0, a, RsT, gSh);
  pMax = vMp*Functions.maximumPowerCurrent(vMp, IL, I0, a, RsT, gSh);
  i = -Functions.current(v, IL, I0, a, RsT, gSh);
  annotation (
    defaultComponentName = "pv",
    Documentation(info = "<html>
<p><code>I = IL - I0 (exp((V + I Rs)/a) - 1) - (V + I Rs)/Rsh</code>, with the <a href=\"modelica://Heliostore.PV.BaseClasses.PartialDiodeArray\">translation of De Soto or PVsyst</a>. The current and the maximum power point are explicit functions, so the array adds no iteration variable to a circuit that sets its voltage.</p>
<p>All modules see the same light; for shade use <a href=\"modelica://Heliostore.PV.Module\">Module</a>. Above its open-circuit voltage the array draws current, unless a <a href=\"modelica://Heliostore.PV.BlockingDiode\">blocking diode</a> prevents it. Reverse breakdown is not modelled.</p>
</html>"));
end Array;
