within Heliostore.PV.Data;
record SiemensSM55TwoDiode "Siemens SM55 two-diode"
  extends TwoDiode(
    PRef = 55, cells = 36, area = 0.43,
    ILRef = 3.45496776, I0Ref = 1.78336903e-10, I02Ref = 5.03991125e-6, aRef = 0.924932848, Rs = 0.43143757, RshRef = 300,
    alphaSc = 0.00155);
  annotation (
    Documentation(info = "<html>
<p>Fitted to the short-circuit, open-circuit and maximum power points of the <a href=\"modelica://Heliostore.PV.Data.SiemensSM55\">SM55</a>, with idealities of 1 and 2. A datasheet does not determine the shunt resistance as well, so 300 Ohm is assumed.</p>
</html>"));
end SiemensSM55TwoDiode;
