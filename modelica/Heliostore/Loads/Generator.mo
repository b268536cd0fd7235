within Heliostore.Loads;
model Generator "Engine-driven generator with a linear fuel curve"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  extends Icons.Generator;
  parameter SI.Power PRated(min = 0) = 0 "Rated power"
    annotation (Dialog(group = "Rating"));
  parameter Real idleLitresPerKWh(unit = "l/(kW.h)", min = 0) = 0.08 "Fuel for each running hour and rated kW"
    annotation (Dialog(group = "Fuel"));
  parameter Real litresPerKWh(unit = "l/(kW.h)", min = 0) = 0.25 "Further fuel for each kWh produced"
    annotation (Dialog(group = "Fuel"));
  parameter SI.Voltage vMin(min = 1e-6) = 0.01 "Voltage under which the current is constant"
    annotation (Dialog(group = "Numerics"));
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Power to produce"
    annotation (Placement(transformation(origin = {0, 80}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  Boolean running(start = false, fixed = true) "The engine turns";
  Integer starts(start = 0, fixed = true) "Starts so far";
  SI.Time runTime(start = 0, fixed = true, nominal = 3600) "Running time so far";
  SI.Volume fuel(start = 0, fixed = true, nominal = 1e-3) "Fuel burnt so far";
protected
  constant Real toSI(unit = "m3.kW.h/(J.l)") = 1e-3/3.6e6 "From litres a kWh to cubic metres a joule";
equation
  i = -power/max(v, vMin);
  running = power > (if pre(running) then 1e-5 else 2e-5)*max(PRated, 100);
  starts = pre(starts) + (if running and not pre(running) then 1 else 0);
  der(runTime) = if running then 1 else 0;
  der(fuel) = if running then toSI*(idleLitresPerKWh*PRated + litresPerKWh*power) else 0;
  annotation (
    Documentation(info = "<html>
<p><code>fuel rate = idle PRated + slope P</code> while it produces. The default figures are illustrative for a small diesel set: 0.33&nbsp;l/kWh at full load. It starts at once, and the caller keeps the power between its minimum load and its rating.</p>
</html>"));
end Generator;
