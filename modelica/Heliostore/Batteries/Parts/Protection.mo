within Heliostore.Batteries.Parts;
block Protection "Limits of temperature, the management system's own consumption, and a heater"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Temperature TChargeMin(max = 400) = 273.15 "Temperature at which charge stops"
    annotation (Dialog(group = "Temperature"));
  parameter SI.Temperature TDischargeMin(max = 400) = 253.15 "Temperature at which discharge stops"
    annotation (Dialog(group = "Temperature"));
  parameter SI.Temperature TMax(max = 1000) = 328.15 "Temperature at which both stop"
    annotation (Dialog(group = "Temperature"));
  parameter SI.TemperatureDifference derating(min = 0.1) = 10 "Distance from each at which the current is back to its limit"
    annotation (Dialog(group = "Temperature"));
  parameter SI.Current iStandby(min = 0) = 0 "Consumption of the management system"
    annotation (Dialog(group = "Consumption"));
  parameter Real socMin(unit = "1", min = 0, max = 1) = 0 "State of charge at which it sleeps"
    annotation (Dialog(group = "Consumption"));
  parameter SI.Current iHeater(min = 0) = 0 "Current of the heater"
    annotation (Dialog(group = "Consumption"));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Temperature of the cells"
    annotation (Placement(transformation(origin = {-110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput level(unit = "1") "State of charge"
    annotation (Placement(transformation(origin = {-110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput chargeShare(unit = "1") "Share of the charging limit that is allowed"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput dischargeShare(unit = "1") "Share of the discharging limit that is allowed"
    annotation (Placement(transformation(origin = {110, 20}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput standby(unit = "A") "Current that the management system takes"
    annotation (Placement(transformation(origin = {110, -20}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput heating(unit = "A") "Current that the heater asks of the charger"
    annotation (Placement(transformation(origin = {110, -60}, extent = {{-10, -10}, {10, 10}})));
protected
  constant Real drowsy = 0.02 "State of charge over which the consumption dies away";
  constant SI.TemperatureDifference band = 5 "Over which the thermostat closes";
  parameter SI.Temperature TWarm = max(TChargeMin, 273.15) + derating "Temperature at which the heater is off";
equation
  chargeShare = Heliostore.Functions.clamp(min(T - TChargeMin, TMax - T)/derating, 0, 1);
  dischargeShare = Heliostore.Functions.clamp(min(T - TDischargeMin, TMax - T)/derating, 0, 1);
  standby = iStandby*Heliostore.Functions.clamp((level - socMin)/drowsy, 0, 1);
  heating = iHeater*Heliostore.Functions.clamp((TWarm - T)/band, 0, 1);
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "T limits")}),
    Documentation(info = "<html>
<p>Each current falls in a straight line to zero over the last <code>derating</code> kelvin before a limit of temperature. The management system lives on the cells, and sleeps when they are down to <code>socMin</code>.</p>
<p>The heater is fed by the charger alone, ahead of the cells, as in self-heating packs. So it never drains a battery, and it can thaw one that is empty. It is fully on up to 5&nbsp;K under the temperature at which charging is no longer derated, and off from there.</p>
</html>"));
end Protection;
