within Heliostore.Control.Regulators;
block LoadGuard "Low-voltage warning, load disconnect and freeze cut-off"
  extends Sampled;
  parameter Integer cells(min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter SI.Voltage VWarning(min = 0) = 1.966667 "Warn under this, for one cell at 25 degC"
    annotation (Dialog(group = "Battery"));
  parameter PowerFlow.SetPoints.Sealed setPoints "Thresholds for one cell at 25 degC"
    annotation (Dialog(group = "Battery"));
  parameter SI.Time disconnectDelay(min = 0) = 5 "How long the voltage may stay low, so that a motor can start"
    annotation (Dialog(group = "Timing"));
  parameter SI.Temperature TFreeze(min = 200, max = 300) = 266.15 "Disconnect under this temperature"
    annotation (Dialog(group = "Freezing"));
  parameter SI.TemperatureDifference thaw(min = 0) = 2 "Warming needed to reconnect"
    annotation (Dialog(group = "Freezing"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K") "Battery temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.BooleanOutput loadOn "Closes the load's switch"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Blocks.Interfaces.BooleanOutput warning(start = false, fixed = true) "The load will soon be disconnected"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Blocks.Interfaces.BooleanOutput depleted(start = false, fixed = true) "Disconnected for low voltage"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
protected
  discrete SI.Voltage vCell(start = 0, fixed = true) "Voltage of one cell, referred to 25 degC";
  discrete SI.Time lowFor(start = 0, fixed = true) "Time spent under the disconnect voltage";
  Boolean frozen(start = false, fixed = true) "Disconnected for cold";
equation
  when tick then
    vCell = v/cells - setPoints.compensation*(T - 298.15);
    lowFor = if vCell < setPoints.vDisconnect then pre(lowFor) + period else 0;
    depleted = lowFor > disconnectDelay or (pre(depleted) and vCell <= setPoints.vReconnect);
    frozen = T < (if pre(frozen) then TFreeze + thaw else TFreeze);
    warning = vCell < VWarning and not (depleted or frozen);
  end when;
  loadOn = not (pre(depleted) or pre(frozen));
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "load")}),
    Documentation(info = "<html>
<p>For 12 V the defaults warn under 11.8 V, disconnect after 5 s under 11.4 V, and reconnect above 12.4 V. Under -7 &deg;C the load is cut off whatever the voltage, since a discharged electrolyte freezes.</p>
</html>"));
end LoadGuard;
