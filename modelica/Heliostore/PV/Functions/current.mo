within Heliostore.PV.Functions;
function current "Current of a single-diode generator at a voltage"
  extends Modelica.Icons.Function;
  input SI.Voltage v "Terminal voltage";
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current";
  input SI.Voltage a "Modified ideality factor";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Current i "Current delivered";
protected
  SI.Resistance r;
  SI.Voltage scale;
algorithm
  r := max(Rs, 1e-12);
  scale := a*(1 + r*gSh);
  if abs(v) + r*IL < 1e-8*a then
    i := (IL - (gSh + I0/a)*v)/(1 + r*(gSh + I0/a));
  else
    i := (IL + I0 - gSh*v)*(a/scale) - a/r*wrightOmega(log(r*I0/scale) + (v + r*(IL + I0))/scale);
  end if;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>The Lambert W solution, written with the Wright omega function so that it cannot overflow. Near the origin the diode is a conductance; that form keeps its precision in the faintest light.</p>
</html>"));
end current;
