within Heliostore.PV;
model Module "Single-diode module with bypass diodes and partial shade"
  extends BaseClasses.PartialDiodeArray(i(start = 0, nominal = 1));
  parameter Integer substrings(min = 1) = 2 "Equal groups of cells, each with a bypass diode"
    annotation (Dialog(group = "Bypass diodes"));
  parameter SI.Voltage VBypass(min = 0) = 0.5 "Forward voltage of a bypass diode"
    annotation (Dialog(group = "Bypass diodes"));
  parameter SI.Resistance RBypass(min = 1e-6) = 0.01 "Resistance of a conducting bypass diode"
    annotation (Dialog(group = "Bypass diodes"));
  input Real shade[substrings](each unit = "1", each min = 0, each max = 1) = zeros(substrings) "Share of the light that each substring loses; may vary in time"
    annotation (Dialog(group = "Shade"));
  SI.Voltage vSubstring[substrings] "Voltage of each substring";
protected
  SI.Conductance gShaded[substrings] "Shunt conductance of the array under the light of each substring";
equation
  vMp = Functions.maximumPowerVoltage(IL, I0, a, RsT, gSh);
  pMax = vMp*Functions.current(vMp, IL, I0, a, RsT, gSh);
  for k in 1:substrings loop
    gShaded[k] = strings/modules*Functions.shuntConductance((1 - shade[k])*suns, data.RshRef, data.RshDark, data.RshExponent);
    vSubstring[k] = max(
      Functions.voltage(-i, (1 - shade[k])*IL, I0, a, RsT, gShaded[k])/(substrings*series),
      -VBypass + RBypass*(i + (1 - shade[k])*IL)/strings);
  end for;
  v = series*sum(vSubstring);
  annotation (
    defaultComponentName = "module",
    Documentation(info = "<html>
<p>The substrings carry one current and their voltages add. Each follows the single-diode equation under its own light. When the current exceeds a substring's photocurrent, its bypass diode takes the excess at <code>-(VBypass + RBypass excess)</code>, so the power curve has a peak for each level of light.</p>
<p><code>pMax</code> and <code>vMp</code> are those of the <em>unshaded</em> module. With <code>series</code> or <code>parallel</code> above 1 every module is shaded alike; connect several instances for other patterns. All cells share one temperature, and hot spots are not modelled.</p>
</html>"));
end Module;
