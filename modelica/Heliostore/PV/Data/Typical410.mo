within Heliostore.PV.Data;
record Typical410 "Typical 410 W"
  extends SingleDiode(
    PRef = 410, cells = 54, area = 1.95,
    ILRef = 13.9069642, I0Ref = 1.54403135e-11, aRef = 1.35550358, Rs = 0.15030637, RshRef = 300,
    alphaSc = 0.006672, EgRef = 1.147378, dEgdT = 0, dndT = -0.000504903, RshDark = 1200);
  annotation (
    Documentation(info = "<html>
<p>A monocrystalline roof module of 108 half cells, of no particular maker, in PVsyst's form. It is solved for round figures of its class: Isc 13.9 A, Voc 37.3 V, -0.35 %/K of power, and 97 % of its efficiency at 200 W/m&sup2;. That gives Vmp 31.1 V and -0.30 %/K of Voc.</p>
</html>"));
end Typical410;
