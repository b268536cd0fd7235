within Heliostore.PV.Data;
record SiemensSM110 "Siemens SM110-24"
  extends SingleDiode(
    PRef = 110, cells = 72, area = 0.87,
    ILRef = 3.463262526, I0Ref = 7.85691175e-11, aRef = 1.778349088, Rs = 1.022695088, RshRef = 266.0351566,
    alphaSc = 0.0014);
  annotation (
    Documentation(info = "<html>
<p>Fitted to Isc 3.45 A, Voc 43.5 V, Imp 3.15 A, Vmp 35.0 V, +1.4 mA/K and -152 mV/K. The area and the NOCT are assumed.</p>
</html>"));
end SiemensSM110;
