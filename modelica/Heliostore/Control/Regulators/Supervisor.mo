within Heliostore.Control.Regulators;
block Supervisor "Sends the surplus to the battery and covers deficits from it"
  extends Sampled;
  constant Integer charging = 1 "The array feeds the load and the battery";
  constant Integer assisting = 2 "The battery covers what the array lacks";
  constant Integer discharging = 3 "The battery alone feeds the load";
  constant Integer full = 4 "The array is held back to the load";
  constant Integer empty = 5 "The load is off";
  parameter Real socFull(unit = "1", min = 0, max = 1) = 0.95 "Stop charging above this"
    annotation (Dialog(group = "Battery"));
  parameter Real socEmpty(unit = "1", min = 0, max = 1) = 0.3 "Switch the load off under this"
    annotation (Dialog(group = "Battery"));
  parameter Real hysteresis(unit = "1", min = 0, max = 0.5) = 0.1 "How far the charge must come back to undo either"
    annotation (Dialog(group = "Battery"));
  parameter SI.Voltage VMax(min = 0) = 43.2 "Hold the array back above this battery voltage"
    annotation (Dialog(group = "Battery"));
  parameter SI.Power PDark(min = 0) = 1 "The array counts as dark under this"
    annotation (Dialog(group = "Array"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "Power into the battery"
    annotation (Placement(transformation(extent = {{-110, 10}, {-90, 30}})));
  Modelica.Blocks.Interfaces.RealInput pvPower(unit = "W") "Power from the array"
    annotation (Placement(transformation(extent = {{-110, -30}, {-90, -10}})));
  Modelica.Blocks.Interfaces.RealInput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.BooleanOutput backOff(start = false, fixed = true) "Tells the tracker to leave the peak"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Blocks.Interfaces.BooleanOutput loadOn "Closes the load's switch"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  Modelica.Blocks.Interfaces.IntegerOutput mode(start = charging, fixed = true) "1 charging, 2 assisting, 3 discharging, 4 full, 5 empty"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  Boolean isFull(start = false, fixed = true) "The battery takes no more";
  Boolean isEmpty(start = false, fixed = true) "The battery gives no more";
equation
  when tick then
    isFull = soc > (if pre(isFull) then socFull - hysteresis else socFull);
    isEmpty = soc < (if pre(isEmpty) then socEmpty + hysteresis else socEmpty);
    backOff = v > VMax or (isFull and surplus > 0);
    mode = if isEmpty then empty
      elseif pvPower < PDark and surplus < -PDark then discharging
      elseif isFull then full
      elseif surplus < -PDark then assisting
      else charging;
  end when;
  loadOn = not pre(isEmpty);
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "supervisor")}),
    Documentation(info = "<html>
<p>The battery sits on the bus, so it takes or gives the difference between array and load by itself. The supervisor guards the two ends: it makes the tracker back off when the battery is full or its voltage too high, and it sheds the load when the battery is empty. Give it the tracker's period.</p>
<p>A boost at zero duty still conducts. It cannot protect a battery whose voltage limit lies under the array's open-circuit voltage.</p>
</html>"));
end Supervisor;
