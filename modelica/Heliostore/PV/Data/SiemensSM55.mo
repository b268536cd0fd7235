within Heliostore.PV.Data;
record SiemensSM55 "Siemens SM55"
  extends SingleDiode(
    PRef = 55, cells = 36, area = 0.43,
    ILRef = 3.463665686, I0Ref = 8.14279044e-11, aRef = 0.8884074118, Rs = 0.5305907095, RshRef = 133.9514147,
    alphaSc = 0.00155);
  annotation (
    Documentation(info = "<html>
<p>Fitted to Isc 3.45 A, Voc 21.7 V, Imp 3.15 A, Vmp 17.4 V, +1.55 mA/K and -76 mV/K. The area and the NOCT are assumed.</p>
</html>"));
end SiemensSM55;
