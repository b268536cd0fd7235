within Heliostore.Control.PowerFlow.SetPoints;
record DepthTable "Load thresholds of a flooded cell, by depth of discharge and current"
  extends Modelica.Icons.Record;
  parameter Real depth[10](each unit = "1", each min = 0, each max = 1) = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0} "Depth of discharge"
    annotation (Dialog(group = "Table"));
  parameter SI.Voltage disconnectSlow[10](each min = 0) = {2.14, 2.12, 2.10, 2.08, 2.05, 2.02, 2.00, 1.96, 1.92, 1.80} "Discharging at C/100"
    annotation (Dialog(group = "Table"));
  parameter SI.Voltage disconnectFast[10](each min = 0) = {2.08, 2.07, 2.05, 2.04, 2.01, 1.99, 1.96, 1.93, 1.89, 1.80} "Discharging at C/10"
    annotation (Dialog(group = "Table"));
  parameter SI.Voltage reconnectSlow[10](each min = 0) = {2.46, 2.32, 2.26, 2.20, 2.16, 2.13, 2.09, 2.06, 2.02, 1.99} "Charging at C/100"
    annotation (Dialog(group = "Table"));
  parameter SI.Voltage reconnectFast[10](each min = 0) = {2.61, 2.43, 2.34, 2.27, 2.23, 2.19, 2.15, 2.12, 2.09, 2.08} "Charging at C/10"
    annotation (Dialog(group = "Table"));
  annotation (
    Documentation(info = "<html>
<p>The voltage that a typical flooded cell shows at each depth. A battery with another voltage curve reaches these thresholds at another depth.</p>
</html>"));
end DepthTable;
