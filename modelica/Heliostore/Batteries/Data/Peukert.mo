within Heliostore.Batteries.Data;
record Peukert "Constants of the internal-resistance model"
  extends Circuit;
  parameter SI.Voltage E(min = 0.1, max = 5) = 2.04 "Source voltage"
    annotation (Dialog(group = "Circuit"));
  parameter Real peukertExponent(unit = "1", min = 1, max = 2) = 1.35 "Peukert's exponent"
    annotation (Dialog(group = "Rate effect"));
  parameter Real ratedHours(unit = "h", min = 0.1, max = 200) = 10 "Duration of the discharge that gives the rated capacity"
    annotation (Dialog(group = "Rate effect"));
  annotation (
    Documentation(info = "<html>
<p>The exponent is the usual one for lead-acid.</p>
</html>"));
end Peukert;
