within Heliostore.PV.Functions;
function maximumPowerVoltage "Voltage at the maximum power point of a single-diode generator"
  extends Modelica.Icons.Function;
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current";
  input SI.Voltage a "Modified ideality factor";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Voltage v "Terminal voltage";
protected
  Boolean lit "False where the linearised circuit is exact";
  Real r "2 Rs/a";
  Real shunt "Shunt current for each unit of x";
  Real xLinear "Upper bound of x, from the circuit linearised at the origin";
  Real x "Junction voltage over a";
  Real diode "I0 exp(x)";
  Real slope "-dI/dx";
  Real i;
  Real b;
  Real c;
  Real step;
algorithm
  r := 2*Rs/a;
  shunt := gSh*a;
  slope := I0 + shunt;
  xLinear := IL*(1 + r*slope)/(slope*(2 + r*slope));
  x := xLinear;
  diode := I0;
  i := 0;
  b := 0;
  c := 0;
  step := 1;
  v := IL*a/(2*slope);
  lit := IL > 1e-8*I0;
  if lit then
    x := log(1 + IL/I0);
    x := min(xLinear, x*(x + 2)/(x + 4));
    // With x held, the condition is a quadratic in the diode's current.
    i := IL + I0 - shunt*x;
    b := 1 + x + r*(shunt - i);
    c := max(i*(1 + r*shunt) - x*shunt, 0);
    diode := 2*c/(b + sqrt(b*b + 4*r*c));
    x := max(min(xLinear, log(max(diode, 1e-3*IL)/I0)), 0);
  end if;
  for k in 1:3 loop
    if lit and abs(step) > 1e-5 then
      diode := I0*exp(x);
      slope := diode + shunt;
      i := IL + I0 - diode - shunt*x;
      c := x*slope - i*(1 + r*slope);
      b := slope*(2 + r*slope) + diode*(x - r*i);
      step := -c/max(b - c*diode*(3 + 3*r*slope + x - r*i)/(2*b), b/2);
      x := x + step;
      v := a*x - Rs*(i - (slope + diode*step/2)*step);
    end if;
  end for;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>With <code>x = (V + I Rs)/a</code> and <code>D = -dI/dx</code>, the power peaks where <code>x D = I (1 + 2 Rs D/a)</code>. Up to three Halley steps solve that from a close guess. Two already reach 1e-8 for every module of the CEC table; the third is a margin for poorer ones.</p>
</html>"));
end maximumPowerVoltage;
