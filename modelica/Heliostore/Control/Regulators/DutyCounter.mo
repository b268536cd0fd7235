within Heliostore.Control.Regulators;
block DutyCounter "Moves a timer's duty by one count at a time"
  extends Sampled;
  parameter Integer fullCount(min = 2) = 255 "Count for a duty of 1; 255 for eight bits"
    annotation (Dialog(group = "Duty"));
  parameter Real dutyStart(unit = "1", min = 0, max = 1) = 0.63 "Bottom of the working range, where the duty starts"
    annotation (Dialog(group = "Duty"));
  parameter Real dutyMax(unit = "1", min = 0, max = 1) = 0.85 "Top of the working range"
    annotation (Dialog(group = "Duty"));
  parameter SI.Current iMargin(min = 0) = 0.15 "Room kept under the current limit; more than one count's effect"
    annotation (Dialog(group = "Limits"));
  parameter SI.Voltage vBand(min = 0) = 0.01 "Distance from the voltage limit that is let be"
    annotation (Dialog(group = "Limits"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A") "Charging current"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput vLimit(unit = "V") "Voltage to hold"
    annotation (Placement(transformation(origin = {-60, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealInput iLimit(unit = "A") "Current not to exceed; zero switches the converter off"
    annotation (Placement(transformation(origin = {60, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput duty(unit = "1") "Duty of the converter"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Integer count(start = integer(dutyStart*fullCount + 0.5), fixed = true) "The compare register";
protected
  Boolean running(start = true, fixed = true) "The converter is switching";
  discrete SI.Current margin(start = 0, fixed = true) "Room under the present limit";
equation
  when tick then
    running = iLimit > 0;
    margin = min(iMargin, 0.2*iLimit);
    count = if not (running and pre(running)) then pre(count)
      elseif v > vLimit + vBand or i > iLimit - margin/4 then max(pre(count) - 1, 0)
      elseif v < vLimit - vBand and i < iLimit - margin then min(pre(count) + 1, integer(dutyMax*fullCount + 0.5))
      else pre(count);
  end when;
  // The new duty acts after the measurement, so no algebraic loop closes through the converter.
  duty = if pre(running) then pre(count)/fullCount else 0;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "+1 -1")}),
    Documentation(info = "<html>
<p>The count falls while the voltage or the current is too high. It rises only while one more count would still leave the current under its limit, so a settled current stays below the limit instead of circling it.</p>
<p>The small dead band keeps the voltage within one count's effect of its limit, the sensor's rounding included.</p>
<p>The limits win over the bottom of the working range: at 63 % an open-circuit 36-cell module would still hold a full battery above its float voltage. While the converter is switched off the count is kept.</p>
</html>"));
end DutyCounter;
