within Heliostore.Control.Trackers;
partial block PartialTracker "Sampling, duty limits and backing off"
  extends Heliostore.Icons.Controller;
  parameter SI.Period period(min = 1e-6) = 0.1 "Time between steps; let the converter settle within it"
    annotation (Dialog(group = "Steps"));
  parameter Real step(unit = "1", min = 1e-6, max = 0.5) = 0.005 "Change of the duty in one step"
    annotation (Dialog(group = "Steps"));
  parameter Real dutyMin(unit = "1", min = 0, max = 1) = 0 "Lowest duty"
    annotation (Dialog(group = "Duty"));
  parameter Real dutyMax(unit = "1", min = 0, max = 1) = 0.95 "Highest duty"
    annotation (Dialog(group = "Duty"));
  parameter Real dutyStart(unit = "1", min = 0, max = 1) = 0.5 "Duty at the start"
    annotation (Dialog(group = "Duty"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V", start = 0) "Voltage of the array"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A", start = 0) "Current from the array"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.BooleanInput backOff(start = false) "Step towards open circuit instead of tracking"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput duty(unit = "1") "Duty of the converter"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  Boolean tick "True at each sample";
  discrete SI.Voltage vHeld(start = 0, fixed = true) "Voltage at the last sample";
  discrete SI.Current iHeld(start = 0, fixed = true) "Current at the last sample";
  discrete Real wanted(unit = "1", start = 0, fixed = true) "Duty that the method asks for";
  discrete Real command(unit = "1", start = dutyStart, fixed = true) "Duty within its limits";
equation
  // The test of the period keeps Rumoca from making this a clock, whose `when` clauses it cannot sort.
  tick = sample(period, period) and period > 0;
  when tick then
    vHeld = v;
    iHeld = i;
    command = Functions.clamp(if backOff then pre(command) - step else wanted, dutyMin, dutyMax);
  end when;
  // The new duty acts after the measurement, so no algebraic loop closes through the converter.
  duty = pre(command);
  annotation (
    Documentation(info = "<html>
<p>A method assigns <code>wanted</code> at each <code>tick</code>. The sensors are ideal.</p>
</html>"));
end PartialTracker;
