within Heliostore.PV;
model TwoDiodeArray "Array with a second diode for recombination in the junction"
  extends BaseClasses.PartialDiodeArray(redeclare replaceable Data.SiemensSM55TwoDiode data constrainedby Data.TwoDiode);
  SI.Current I02 "Saturation current of the second diode";
equation
  I02 = strings*data.I02Ref*sqrt(activation);
  vMp = Functions.twoDiodeMaximumPowerVoltage(IL, I0, I02, a, RsT, gSh);
  pMax = vMp*Functions.twoDiodeCurrent(vMp, IL, I0, I02, a, RsT, gSh);
  i = -Functions.twoDiodeCurrent(v, IL, I0, I02, a, RsT, gSh);
  annotation (
    defaultComponentName = "pv",
    Documentation(info = "<html>
<p>With <code>U = V + I Rs</code>: <code>I = IL - I0 (exp(U/a) - 1) - I02 (exp(U/(2 a)) - 1) - U/Rsh</code>.</p>
<p>The second diode has twice the ideality of the first, and its saturation current follows the square root of the first's, as the intrinsic carrier density does. It lowers the voltage and the fill factor in weak light. With <code>I02Ref = 0</code> this is <a href=\"modelica://Heliostore.PV.Array\">Array</a>, whose range of validity it shares.</p>
</html>"));
end TwoDiodeArray;
