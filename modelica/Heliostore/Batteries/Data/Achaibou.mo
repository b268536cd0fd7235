within Heliostore.Batteries.Data;
record Achaibou "Constants of Achaibou's model"
  extends BaseClasses.PeukertConstants(
    capacityAh = 125,
    referenceAh = 125,
    E = 2.1166667,
    R = 0.002);
  parameter Real A(unit = "V/(A.h)", min = 0, max = 1) = 0.0011 "Linear fall with the withdrawn charge"
    annotation (Dialog(group = "Source"));
  parameter SI.Voltage B(min = 0, max = 1) = 0.0531667 "Weight of the knee and of overcharge"
    annotation (Dialog(group = "Source"));
  parameter Real C1(unit = "A.h", min = 1e-6, max = 1e4) = 134.155 "Withdrawn charge at the pole"
    annotation (Dialog(group = "Source"));
  parameter Real C2(unit = "A.h", min = 0, max = 1e4) = 12.5 "Withdrawn charge under which overcharge begins"
    annotation (Dialog(group = "Source"));
  parameter SI.Time tauRate(min = 1, max = 1e6) = 900 "Time over which the current is averaged"
    annotation (Dialog(group = "Rate effect"));
  annotation (
    Documentation(info = "<html>
<p>Achaibou's 12 V, 125 Ah battery, over six cells: A = 0.0066 V/Ah, B = 0.319 V and C1 = 134.155 Ah, with E = 12.7 V. <code>C2</code>, <code>R</code> and the rate effect are not published and are typical.</p>
</html>"));
end Achaibou;
