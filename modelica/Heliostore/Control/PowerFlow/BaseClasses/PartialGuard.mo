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
  constant Real gain(unit = "1/(V.h)") = 0.3 "Further current over capacity, for each volt that a cell has to spare";
  constant Real leak = 0.0015 "Keeps the current defined for a battery of constant voltage";
  SI.Voltage vCell "Voltage of one cell";
  Real rate(unit = "1/h") "Current over capacity";
equation
  vCell = v/cells;
  rate = i/capacityAh;
  annotation (
    Documentation(info = "<html>
<p>A limit of the voltage is written as a limit of the current: what flows now, plus <code>gain</code> times the voltage that is left. That is met only at the set-point, less a droop of <code>leak/gain</code>, 0.5&nbsp;mV a cell at C/10. The battery current stays the only unknown of the circuit, and its residual is continuous, monotone and not steep.</p>
</html>"));
end PartialGuard;
