within Heliostore.PV.Functions;
function shuntConductance "Shunt conductance of a module at an irradiance"
  extends Modelica.Icons.Function;
  input Real suns "Irradiance over its reference";
  input SI.Resistance RshRef "Shunt resistance at the reference";
  input SI.Resistance RshDark "Shunt resistance in darkness, or 0";
  input Real exponent "How fast the resistance falls with light";
  output SI.Conductance gSh "Shunt conductance";
protected
  SI.Resistance base "Resistance in endless light";
algorithm
  base := max((RshRef - RshDark*exp(-exponent))/(1 - exp(-exponent)), 0);
  if RshDark > 0 then
    gSh := 1/max(base + (RshDark - base)*exp(-exponent*suns), 1e-6);
  else
    gSh := suns/RshRef;
  end if;
  annotation (
    Documentation(info = "<html>
<p>De Soto's conductance is proportional to the light, so the shunt costs the same share of the power however dim it is. PVsyst's resistance rises only to <code>RshDark</code>, as <code>base + (RshDark - base) exp(-exponent suns)</code>, which gives the loss in weak light that modules show.</p>
</html>"));
end shuntConductance;
