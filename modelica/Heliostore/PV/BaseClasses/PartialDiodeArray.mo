within Heliostore.PV.BaseClasses;
partial model PartialDiodeArray "The five single-diode parameters at the present irradiance and temperature"
  extends PartialArray(final PModule = share*data.PRef, final TNoct = data.TNoct);
  replaceable parameter Data.SiemensSM110 data constrainedby Data.SingleDiode "Module"
    annotation (choicesAllMatching = true, Dialog(group = "Module"), Placement(transformation(extent = {{-80, -60}, {-60, -40}})));
  final parameter SI.Resistance Rs(min = 0) = data.Rs*modules/strings "Series resistance";
  SI.Current IL "Photocurrent";
  SI.Current I0 "Saturation current";
  SI.Voltage a "Modified ideality factor";
  SI.Conductance gSh "Shunt conductance";
protected
  constant Real kB(unit = "V/K") = Modelica.Constants.k/Modelica.Constants.q "Boltzmann constant over the elementary charge";
  parameter Real share(unit = "1", min = 0, max = 1) = 1 "Share of a module's cells that is modelled"
    annotation (Dialog(group = "Module"));
  // No strings at all would divide by zero.
  final parameter Real strings(unit = "1", min = 0) = max(parallel*(1 - losses), 1e-30) "Strings left after the losses";
  final parameter Real modules(unit = "1", min = 0) = series*share "Modules in series";
  Real activation(unit = "1") "Saturation current over its reference";
equation
  IL = parallel*(1 - losses)*suns*max(data.ILRef + data.alphaSc*(1 - data.adjust)*(TCell - TRef), 0);
  activation = (TCell/TRef)*(TCell/TRef)*(TCell/TRef)*exp(data.EgRef/kB*(1/TRef - (1 + data.dEgdT*(TCell - TRef))/TCell));
  I0 = strings*data.I0Ref*activation;
  a = modules*data.aRef*TCell/TRef;
  gSh = strings/(modules*data.RshRef)*suns;
  annotation (
    Documentation(info = "<html>
<p>The De Soto translation, with the CEC adjustment of the current's temperature coefficient. For one module:</p>
<pre>
IL  = G/1000 (ILRef + alphaSc (1 - adjust) (T - TRef))
Eg  = EgRef (1 + dEgdT (T - TRef))
I0  = I0Ref (T/TRef)^3 exp(EgRef/(k TRef) - Eg/(k T))
a   = aRef T/TRef
Rsh = RshRef 1000/G
</pre>
<p>Valid from darkness to 1500 W/m&sup2; and from -40 to 85 &deg;C. Spectrum and angle of incidence are left to the caller.</p>
</html>"));
end PartialDiodeArray;
