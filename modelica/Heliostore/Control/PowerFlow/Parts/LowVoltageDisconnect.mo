within Heliostore.Control.PowerFlow.Parts;
block LowVoltageDisconnect "Cuts off the load before the battery is empty"
  extends BaseClasses.PartialGuard;
  parameter SI.Voltage vDisconnect(min = 0.5) = 1.9 "Cell voltage under which the load is cut off"
    annotation (Dialog(group = "Thresholds"));
  parameter SI.Voltage vReconnect(min = 0.5) = 2.066667 "Cell voltage above which it returns"
    annotation (Dialog(group = "Thresholds"));
  parameter Real depth(unit = "1", min = 0, max = 1) = 0 "Depth of discharge at which to read both from the table instead; 0 for none"
    annotation (Dialog(group = "Thresholds"));
  parameter SetPoints.DepthTable table "Thresholds by depth and current"
    annotation (Dialog(group = "Thresholds"));
  parameter SI.Time tripDelay(min = 0) = 5 "Time under the threshold before the cut, which lets motors start"
    annotation (Dialog(group = "Timing"));
  parameter SI.Time offTime(min = 1) = 900 "Shortest cut"
    annotation (Dialog(group = "Timing"));
  Modelica.Blocks.Interfaces.BooleanInput charged "The charge has passed bulk"
    annotation (Placement(transformation(extent = {{-140, -90}, {-100, -50}})));
  Modelica.Blocks.Interfaces.BooleanOutput connected(start = true, fixed = true) "The load is on"
    annotation (Placement(transformation(extent = {{100, -60}, {120, -40}})));
protected
  constant SI.Voltage hysteresis = 1e-3 "Keeps a voltage that rests on a threshold from flickering";
  parameter SI.Voltage vOffSlow = if depth > 0 then Functions.interpolate(depth, table.depth, table.disconnectSlow) else vDisconnect "Disconnect at C/100";
  parameter SI.Voltage vOffFast = if depth > 0 then Functions.interpolate(depth, table.depth, table.disconnectFast) else vDisconnect "Disconnect at C/10";
  parameter SI.Voltage vOnSlow = if depth > 0 then Functions.interpolate(depth, table.depth, table.reconnectSlow) else vReconnect "Reconnect at C/100";
  parameter SI.Voltage vOnFast = if depth > 0 then Functions.interpolate(depth, table.depth, table.reconnectFast) else vReconnect "Reconnect at C/10";
  parameter SI.Voltage vFloor = 0.8*vOffFast "Cell voltage at which the load collapses";
  Real fast(unit = "1") "0 up to C/100, 1 from C/10";
  SI.Voltage beyond "How far a cell is past the threshold that would turn the switch";
  Boolean crossed(start = false, fixed = true) "The voltage is past it";
  Boolean low(start = false, fixed = true) "The load is on, and the voltage too low";
  discrete SI.Time tripTime "When the present or last low voltage cuts the load";
initial equation
  pre(tripTime) = time + tripDelay;
equation
  iAllowed = if enabled then min(iMax, capacityAh*max((1 - leak)*max(-rate, 0) + gain*(vCell - vFloor), 0)) else iMax;
  fast = Functions.clamp((abs(rate) - 0.01)/0.09, 0, 1);
  beyond = if pre(connected) then vOffSlow + fast*(vOffFast - vOffSlow) - vCell else vCell - vOnSlow - fast*(vOnFast - vOnSlow);
  crossed = (if enabled then beyond + (if pre(crossed) then hysteresis else 0) else -1) > 0;
  low = pre(connected) and crossed;
  when low then
    tripTime = time + tripDelay;
  end when;
  connected = if pre(connected) then not (pre(low) and time >= pre(tripTime))
    else (crossed or charged) and time >= pre(tripTime) + offTime;
  annotation (
    Documentation(info = "<html>
<p>The load is cut off when a cell has been under <code>vDisconnect</code> for <code>tripDelay</code>. It returns after <code>offTime</code> at the earliest, once the cell is above <code>vReconnect</code> or the charge has passed bulk. The thresholds do not move with temperature.</p>
<p>With <code>depth</code>, they come from a table and follow the current between C/100 and C/10.</p>
<p>A load that the battery cannot carry even for the delay collapses at 80&nbsp;% of the threshold, so the circuit always has a solution.</p>
</html>"));
end LowVoltageDisconnect;
