within Heliostore.PV.Data;
record Typical100 "Typical 100 W"
  extends SingleDiode(
    PRef = 100, cells = 36, area = 0.55,
    ILRef = 5.30304888, I0Ref = 4.34788292e-11, aRef = 0.952275625, Rs = 0.287630191, RshRef = 500,
    alphaSc = 0.002544, EgRef = 1.088813, dEgdT = 0, dndT = -0.000274912, RshDark = 2000);
  annotation (
    Documentation(info = "<html>
<p>A monocrystalline module for a 12 V battery, of no particular maker, in PVsyst's form. It is solved for round figures of its class: Isc 5.3 A, Voc 24.3 V, -0.35 %/K of power, and 97 % of its efficiency at 200 W/m&sup2;. That gives Vmp 20.0 V and -0.29 %/K of Voc.</p>
</html>"));
end Typical100;
