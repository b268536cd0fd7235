within Heliostore.PV.Functions;
function twoDiodeMaximumPowerVoltage "Voltage at the maximum power point of a two-diode generator"
  extends Modelica.Icons.Function;
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current of the first diode";
  input SI.Current I02 "Saturation current of the second diode";
  input SI.Voltage a "Modified ideality factor of the first diode";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Voltage v "Terminal voltage";
protected
  SI.Voltage u "Junction voltage";
  Real e "Exponential of the second diode";
  SI.Conductance g "-dI/du";
  SI.Current i;
algorithm
  v := min(maximumPowerVoltage(IL, I0, a, Rs, gSh), maximumPowerVoltage(IL, max(I02, I0), 2*a, Rs, gSh));
  u := v + Rs*twoDiodeCurrent(v, IL, I0, I02, a, Rs, gSh);
  for k in 1:5 loop
    e := exp(u/(2*a));
    i := IL - I0*(e*e - 1) - I02*(e - 1) - gSh*u;
    g := gSh + (I0*e + I02/2)*e/a;
    v := u - Rs*i;
    u := u - (u*g - i*(1 + 2*Rs*g))/(2*g*(1 + Rs*g) + (I0*e + I02/4)*e/(a*a)*(u - 2*Rs*i));
  end for;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>Newton steps on <code>dP/du = 0</code> in the junction voltage <code>u</code>, from the lower of the peaks that each diode would give alone.</p>
</html>"));
end twoDiodeMaximumPowerVoltage;
