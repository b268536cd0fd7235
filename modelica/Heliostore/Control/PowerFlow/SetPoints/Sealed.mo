within Heliostore.Control.PowerFlow.SetPoints;
record Sealed "14.4 V and 13.6 V for a 12 V battery, with no equalisation"
  extends Modelica.Icons.Record;
  parameter SI.Voltage vAbsorption(min = 1.5, max = 3) = 2.4 "Absorption voltage"
    annotation (Dialog(group = "Three stages"));
  parameter SI.Voltage vFloat(min = 1.5, max = 3) = 2.266667 "Float voltage"
    annotation (Dialog(group = "Three stages"));
  parameter SI.Voltage vRebulk(min = 1.5, max = 3) = 2.1 "Voltage under which float returns to bulk"
    annotation (Dialog(group = "Three stages"));
  parameter Real bulkRate(unit = "1/h", min = 0) = 0.2 "Highest charging current, over the capacity"
    annotation (Dialog(group = "Three stages"));
  parameter Real tailRate(unit = "1/h", min = 0) = 0.01 "Current that ends absorption, over the capacity"
    annotation (Dialog(group = "Three stages"));
  parameter SI.Time absorptionTime(min = 0) = 7200 "Longest absorption"
    annotation (Dialog(group = "Three stages"));
  parameter SI.Voltage vOff(min = 1.5, max = 3) = 2.4 "Voltage at which an on/off regulator stops the charge"
    annotation (Dialog(group = "On and off"));
  parameter SI.Voltage vOn(min = 1.5, max = 3) = 2.266667 "Voltage at which it resumes"
    annotation (Dialog(group = "On and off"));
  parameter SI.Voltage vEqualise(min = 1.5, max = 3) = 2.45 "Equalising voltage of a three-stage controller"
    annotation (Dialog(group = "Equalisation"));
  parameter SI.Voltage vBoost(min = 1.5, max = 3) = 2.45 "Equalising voltage of an on/off regulator"
    annotation (Dialog(group = "Equalisation"));
  parameter SI.Time equalisePeriod(min = 0) = 0 "Time between equalisations; 0 for none"
    annotation (Dialog(group = "Equalisation"));
  parameter SI.Time equaliseTime(min = 0) = 7200 "Length of an equalisation"
    annotation (Dialog(group = "Equalisation"));
  parameter Real compensation(unit = "V/K", min = -0.01, max = 0) = -0.005 "Shift of the charging voltages with temperature"
    annotation (Dialog(group = "Temperature"));
  parameter SI.Voltage vDisconnect(min = 0.5, max = 3) = 1.9 "Voltage under which the load is cut off"
    annotation (Dialog(group = "Load"));
  parameter SI.Voltage vReconnect(min = 0.5, max = 3) = 2.066667 "Voltage above which it returns"
    annotation (Dialog(group = "Load"));
  annotation (
    Documentation(info = "<html>
<p>The thresholds of a common 12&nbsp;V three-stage regulator, divided by six. They suit a sealed battery, which must not gas for long. The other records extend this one.</p>
</html>"));
end Sealed;
