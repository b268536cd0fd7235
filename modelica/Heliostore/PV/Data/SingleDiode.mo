within Heliostore.PV.Data;
record SingleDiode "Parameters of a single-diode module"
  extends BaseClasses.DiodeConstants;
  annotation (
    Documentation(info = "<html>
<p>The De Soto and CEC parameters of one module. The CEC table gives <code>Adjust</code> in percent, and assumes the band gap of silicon for every technology.</p>
<p>PVsyst's parameters go in as <code>aRef = Gamma cells 0.0256926 V</code>, <code>dndT = muGamma/Gamma</code>, <code>EgRef = Eg/Gamma</code>, <code>dEgdT = 0</code>, <code>RshDark = Rp_0</code> and <code>RshExponent = Rp_Exp</code>. The command <code>heliostore fit pv</code> writes such a record from a PAN file.</p>
</html>"));
end SingleDiode;
