within Heliostore.Batteries.Data;
record ModifiedThevenin "Constants of the modified Thevenin model"
  extends BaseClasses.SlopedConstants(
    E = 2.105,
    K = 0.145,
    R = 0.002);
  parameter Real emptyRise(unit = "1", min = 0, max = 200) = 2 "Extra resistance when empty, over R"
    annotation (Dialog(group = "Circuit"));
  parameter Real emptyExponent(unit = "1", min = 0.5, max = 40) = 2 "How late in the discharge it appears"
    annotation (Dialog(group = "Circuit"));
  parameter Real voltagePerKelvin(unit = "V/K", min = -0.01, max = 0.01) = 0.0002 "Temperature source"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>Typical of lead-acid.</p>
</html>"));
end ModifiedThevenin;
