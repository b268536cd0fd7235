within Heliostore.Batteries.BaseClasses;
partial record SlopedConstants "Constants of a source that falls in a straight line"
  extends Data.Circuit;
  parameter SI.Voltage E(min = 0.1, max = 5) = 2.12 "Source voltage when full"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Voltage K(min = 0, max = 5) = 0.2 "Fall of the source from full to empty"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>A record with further fields extends this one and not <a href=\"modelica://Heliostore.Batteries.Data.Traction\">Traction</a>, so that no dialog offers it to a model that would ignore them.</p>
</html>"));
end SlopedConstants;
