within Heliostore.PV.Functions;
function maximumPowerCurrent "Current of a single-diode generator at its maximum power point"
  extends Modelica.Icons.Function;
  input SI.Voltage vMp "Voltage at that point";
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current";
  input SI.Voltage a "Modified ideality factor";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Current i "Current delivered";
protected
  SI.Conductance g "Of diode and shunt, if no current were delivered";
  Real x;
  Real y;
algorithm
  g := (IL + I0 - gSh*vMp)/a + gSh;
  x := Rs*g;
  y := vMp*(1 + gSh*Rs)/a;
  i := 2*vMp*g/(1 + x + y + sqrt((x - y)^2 + 2*(x + y) + 1));
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>Where the power peaks, <code>I (1 + Rs D) = V D</code>, with <code>D</code> the conductance of diode and shunt. The diode equation makes <code>D</code> linear in <code>I</code>, which leaves a quadratic. At any other voltage, use <a href=\"modelica://Heliostore.PV.Functions.current\">current</a>.</p>
</html>"));
end maximumPowerCurrent;
