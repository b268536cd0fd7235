within Heliostore.Examples.Batteries;
model DischargeCurves "CIEMAT at two currents and two temperatures"
  extends Modelica.Icons.Example;
  Heliostore.Batteries.Blocks.CIEMAT rated(
    battery(socStart = 1),
    current = -10,
    power = 0,
    T = 298.15) "10 A at 25 degC"
    annotation (Placement(transformation(origin = {-50, 0}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Blocks.CIEMAT fast(
    battery(socStart = 1),
    current = if time < 12600 then -20 else 0,
    power = 0,
    T = 298.15) "20 A at 25 degC, for 3.5 h"
    annotation (Placement(transformation(origin = {0, 0}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Blocks.CIEMAT cold(
    battery(socStart = 1),
    current = -10,
    power = 0,
    T = 278.15) "10 A at 5 degC"
    annotation (Placement(transformation(origin = {50, 0}, extent = {{-10, -10}, {10, 10}})));
  output SI.Voltage vRated = rated.v "Voltage";
  output Real socRated = rated.soc "State of charge";
  output SI.Voltage vFast = fast.v "Voltage";
  output Real socFast = fast.soc "State of charge";
  output SI.Voltage vCold = cold.v "Voltage";
  output Real socCold = cold.soc "State of charge";
  annotation (
    experiment(StopTime = 28800, Interval = 120, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>A full 12 V, 100 Ah battery is discharged. It holds 100 Ah at 10 A, 74 Ah at 20 A and 90 Ah at 5 degC.</p>
</html>"));
end DischargeCurves;
