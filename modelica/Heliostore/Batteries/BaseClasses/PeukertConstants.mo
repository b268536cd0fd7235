within Heliostore.Batteries.BaseClasses;
partial record PeukertConstants "Constants of a source with Peukert's rate effect"
  extends Data.Circuit;
  parameter SI.Voltage E(min = 0.1, max = 5) = 2.04 "Source voltage"
    annotation (Dialog(group = "Circuit"));
  parameter Real peukertExponent(unit = "1", min = 1, max = 2) = 1.35 "Peukert's exponent"
    annotation (Dialog(group = "Rate effect"));
  parameter Real ratedHours(unit = "h", min = 0.1, max = 200) = 10 "Duration of the discharge that gives the rated capacity"
    annotation (Dialog(group = "Rate effect"));
  annotation (
    Documentation(info = "<html>
<p>A record with further fields extends this one and not <a href=\"modelica://Heliostore.Batteries.Data.Peukert\">Peukert</a>, so that no dialog offers it to a model that would ignore them.</p>
</html>"));
end PeukertConstants;
