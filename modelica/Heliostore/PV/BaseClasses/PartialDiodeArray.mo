within Heliostore.PV.BaseClasses;
partial model PartialDiodeArray "The five single-diode parameters at the present irradiance and temperature"
  extends PartialArray(final PModule = share*data.PRef, final TNoct = data.TNoct, final coverLoss = data.angularLoss);
  replaceable parameter Data.SiemensSM110 data constrainedby Data.SingleDiode "Module"
    annotation (choicesAllMatching = true, Dialog(group = "Module"), Placement(transformation(extent = {{-80, -60}, {-60, -40}})));
  final parameter SI.Resistance Rs(min = 0) = data.Rs*modules/strings "Series resistance at 25 degC";
  SI.Current IL "Photocurrent";
  SI.Current I0 "Saturation current";
  SI.Voltage a "Modified ideality factor";
  SI.Resistance RsT "Series resistance at the cell temperature";
  SI.Conductance gSh "Shunt conductance";
protected
  constant Real kB(unit = "V/K") = Modelica.Constants.k/Modelica.Constants.q "Boltzmann constant over the elementary charge";
  parameter Real share(unit = "1", min = 0, max = 1) = 1 "Share of a module's cells that is modelled"
    annotation (Dialog(group = "Module"));
  // No strings at all would divide by zero.
  final parameter Real strings(unit = "1", min = 0) = max(parallel*sizeFactor*(1 - losses), 1e-30) "Strings left after the losses";
  final parameter Real modules(unit = "1", min = 0) = series*share "Modules in series";
  Real idealityDrift(unit = "1") "Ideality factor over its reference";
  Real activation(unit = "1") "Saturation current over its reference";
equation
  IL = parallel*sizeFactor*(1 - losses)*suns*max(data.ILRef + data.alphaSc*(1 - data.adjust)*(TCell - TRef), 0);
  idealityDrift = max(1 + data.dndT*(TCell - TRef), 0.1);
  activation = (TCell/TRef)*(TCell/TRef)*(TCell/TRef)*exp(data.EgRef/(kB*idealityDrift)*(1/TRef - (1 + data.dEgdT*(TCell - TRef))/TCell));
  I0 = strings*data.I0Ref*activation;
  a = modules*data.aRef*idealityDrift*TCell/TRef;
  RsT = Rs*max(1 + data.dRsdT*(TCell - TRef), 0);
  gSh = strings/modules*Functions.shuntConductance(suns, data.RshRef, data.RshDark, data.RshExponent);
  annotation (
    Documentation(info = "<html>
<p>One set of equations holds De Soto's translation, with the CEC adjustment of the current's temperature coefficient, and PVsyst's. The <a href=\"modelica://Heliostore.PV.Data.SingleDiode\">record</a> decides. For one module:</p>
<pre>
IL  = suns (ILRef + alphaSc (1 - adjust) (T - TRef))
Eg  = EgRef (1 + dEgdT (T - TRef))
n   = 1 + dndT (T - TRef)
I0  = I0Ref (T/TRef)^3 exp((EgRef/TRef - Eg/T)/(n k))
a   = aRef n T/TRef
RsT = Rs (1 + dRsdT (T - TRef))
Rsh = RshRef/suns, or PVsyst's exponential if RshDark &gt; 0
</pre>
<p>Valid from darkness to 1500 W/m&sup2; and from -40 to 85 &deg;C. The spectrum is left to the caller.</p>
</html>"));
end PartialDiodeArray;
