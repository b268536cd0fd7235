within Heliostore.PV.Functions;
function voltage "Voltage of a single-diode generator at a current"
  extends Modelica.Icons.Function;
  input SI.Current i "Current delivered";
  input SI.Current IL "Photocurrent";
  input SI.Current I0 "Saturation current";
  input SI.Voltage a "Modified ideality factor";
  input SI.Resistance Rs "Series resistance";
  input SI.Conductance gSh "Shunt conductance";
  output SI.Voltage v "Terminal voltage";
protected
  SI.Current shunt;
  Real w;
algorithm
  shunt := max(gSh*a, 1e-12*I0);
  w := wrightOmega(log(I0/shunt) + (IL + I0 - i)/shunt);
  if abs(IL - i) < 1e-8*I0 then
    v := a*(IL - i)/(I0 + shunt) - Rs*i;
  elseif w > 1 then
    v := a*log(w*shunt/I0) - Rs*i;
  else
    v := a*((IL + I0 - i)/shunt - w) - Rs*i;
  end if;
  annotation (
    smoothOrder = 1,
    Documentation(info = "<html>
<p>The Lambert W solution, in whichever of its equal forms does not cancel. At zero current it is the open-circuit voltage.</p>
</html>"));
end voltage;
