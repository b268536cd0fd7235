within Heliostore.Batteries.Data;
record Thevenin "Constants of the Thevenin model"
  extends Circuit(
    R = 0.002);
  parameter SI.Voltage E(min = 0.1, max = 5) = 2.04 "Source voltage"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Resistance R1(min = 0, max = 10) = 0.002 "Resistance of the RC section"
    annotation (Dialog(group = "Transients"));
  parameter SI.Time tau1(min = 0.1, max = 1e6) = 600 "Its time constant, R C"
    annotation (Dialog(group = "Transients"));
  annotation (
    Documentation(info = "<html>
<p>Typical of lead-acid.</p>
</html>"));
end Thevenin;
