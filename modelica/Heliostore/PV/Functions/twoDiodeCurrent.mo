within Heliostore.PV.Functions;
function twoDiodeCurrent "Current of a two-diode generator at a voltage"
  extends Modelica.Icons.Function;
  input SI.Voltage v "Terminal voltage";
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current of the first diode";
  input SI.Current I02 "Saturation current of the second diode";
  input SI.Voltage a "Modified ideality factor of the first diode";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Current i "Current delivered";
protected
  Real e "Exponential of the second diode";
algorithm
  i := min(current(v, IL, I0, a, Rs, gSh), current(v, IL, max(I02, I0), 2*a, Rs, gSh));
  for k in 1:4 loop
    e := exp((v + Rs*i)/(2*a));
    i := i + (IL - I0*(e*e - 1) - I02*(e - 1) - gSh*(v + Rs*i) - i)/(1 + Rs*(gSh + (I0*e + I02/2)*e/a));
  end for;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>Four Newton steps from the smaller of the currents that each diode would allow alone.</p>
</html>"));
end twoDiodeCurrent;
