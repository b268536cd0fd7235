within Heliostore.PV.Functions;
function wrightOmega "The solution w of w + ln w = z"
  extends Modelica.Icons.Function;
  input Real z "Argument";
  output Real w "Lambert's W of exp(z)";
protected
  Real residual;
  Real step;
algorithm
  residual := 0;
  step := 0;
  if z < -2 then
    w := exp(z);
    w := w/(1 + w);
  elseif z < 3 then
    w := 0.5671 + z*(0.3582 + z*(0.0655 - 0.0012*z));
  else
    w := log(z);
    w := z - w + w/z;
  end if;
  // Below -18 the first guess is exact, and may have underflowed.
  for k in 1:2 loop
    if z > -18 then
      residual := z - w - log(w);
      step := residual/(1 + w);
      w := w*(1 + step*(1 + w + 2*residual/3 - step/2)/(1 + w + 2*residual/3 - step));
    end if;
  end for;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>A guess within a few percent, then two fourth-order steps, which reach machine precision for every real argument.</p>
</html>"));
end wrightOmega;
