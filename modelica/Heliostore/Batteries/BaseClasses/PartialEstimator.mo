within Heliostore.Batteries.BaseClasses;
partial block PartialEstimator "Signals and size that every estimator has"
  extends Modelica.Blocks.Icons.Block;
  parameter Integer cells(min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter Real capacityAh(unit = "A.h", min = 1e-6) = 100 "Capacity of all strings"
    annotation (Dialog(group = "Battery"));
  parameter Real socStart(unit = "1", min = 0, max = 1) = 0.8 "Estimate at the start"
    annotation (Dialog(group = "Battery"));
  Modelica.Blocks.Interfaces.RealInput voltage(unit = "V", start = 12.45) "Measured voltage"
    annotation (Placement(transformation(origin = {-110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput current(unit = "A", start = 0) "Measured current, positive when charging"
    annotation (Placement(transformation(origin = {-110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput soc(unit = "1") "Estimated state of charge"
    annotation (Placement(transformation(origin = {110, 0}, extent = {{-10, -10}, {10, 10}})));
protected
  SI.Voltage vCell = voltage/cells;
  Real rate(unit = "1/h") = current/capacityAh;
  annotation (
    Documentation(info = "<html>
<p>An estimator gives an equation for <code>soc</code>.</p>
</html>"));
end PartialEstimator;
