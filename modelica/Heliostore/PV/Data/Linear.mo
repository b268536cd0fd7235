within Heliostore.PV.Data;
record Linear "Parameters of the linear power model"
  extends Nameplate;
  parameter SI.LinearTemperatureCoefficient gamma(min = -0.02, max = 0.02) "Relative change of the maximum power"
    annotation (Dialog(group = "Temperature"));
  annotation (
    Documentation(info = "<html>
<p>A datasheet's -0.43 %/K is <code>gamma = -0.0043</code>.</p>
</html>"));
end Linear;
