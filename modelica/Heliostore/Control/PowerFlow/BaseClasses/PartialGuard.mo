within Heliostore.Control.PowerFlow.BaseClasses;
partial block PartialGuard "Logic that turns a battery's voltage into the current that may flow"
  extends Icons.Controller;
  parameter Boolean enabled = true "False passes the battery's own limit through"
    annotation (Dialog(group = "Battery"));
  parameter Real cells(unit = "1", min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter Real capacityAh(unit = "A.h", min = 1e-9) = 100 "Capacity"
    annotation (Dialog(group = "Battery"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-140, 50}, {-100, 90}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A") "Battery current, positive when charging"
    annotation (Placement(transformation(extent = {{-140, 5}, {-100, 45}})));
  Modelica.Blocks.Interfaces.RealInput iMax(unit = "A") "The battery's own limit"
    annotation (Placement(transformation(extent = {{-140, -45}, {-100, -5}})));
  Modelica.Blocks.Interfaces.RealOutput iAllowed(unit = "A") "Current that may flow, not negative"
    annotation (Placement(transformation(extent = {{100, 40}, {120, 60}})));
protected
  constant Real gain(unit = "1/(V.h)") = 200 "Current over capacity, for each volt that a cell is from its set-point";
  SI.Voltage vCell "Voltage of one cell";
  Real rate(unit = "1/h") "Current over capacity";
equation
  vCell = v/cells;
  rate = i/capacityAh;
  annotation (
    Documentation(info = "<html>
<p>A voltage is held by a steep droop, 0.5&nbsp;mV a cell at C/10. That keeps the battery current the only unknown of the circuit, with a continuous and monotone residual.</p>
</html>"));
end PartialGuard;
