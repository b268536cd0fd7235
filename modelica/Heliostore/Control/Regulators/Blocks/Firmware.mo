within Heliostore.Control.Regulators.Blocks;
block Firmware "Three-stage PWM regulator for 12 V, as its microcontroller runs it"
  import Heliostore.Control.PowerFlow.Parts.Stage;
  extends Heliostore.Icons.Controller;
  parameter SI.Period period(min = 1e-6) = 1 "Time between samples"
    annotation (Dialog(group = "Timing"));
  parameter Integer cells(min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter Real capacityAh(unit = "A.h", min = 1e-3) = 25 "Rated capacity"
    annotation (Dialog(group = "Battery"));
  replaceable parameter PowerFlow.SetPoints.Sealed setPoints constrainedby PowerFlow.SetPoints.Sealed "Thresholds for one cell at 25 degC"
    annotation (choicesAllMatching = true, Dialog(group = "Battery"), Placement(transformation(extent = {{60, 20}, {80, 40}})));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V", start = 12.5) "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A", start = 0) "Charging current"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Battery temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput duty(unit = "1") "Duty of the buck converter"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.BooleanOutput loadOn "Closes the load's switch"
    annotation (Placement(transformation(extent = {{90, -50}, {110, -30}})));
  Modelica.Blocks.Interfaces.IntegerOutput stage "1 bulk, 2 absorption, 3 float, 4 equalisation"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Blocks.Interfaces.BooleanOutput bulkLamp "Lit in bulk"
    annotation (Placement(transformation(origin = {-60, -100}, extent = {{-6, -6}, {6, 6}}, rotation = 270)));
  Modelica.Blocks.Interfaces.BooleanOutput absorptionLamp "Lit in absorption and equalisation"
    annotation (Placement(transformation(origin = {-30, -100}, extent = {{-6, -6}, {6, 6}}, rotation = 270)));
  Modelica.Blocks.Interfaces.BooleanOutput floatLamp "Lit in float"
    annotation (Placement(transformation(origin = {0, -100}, extent = {{-6, -6}, {6, 6}}, rotation = 270)));
  Modelica.Blocks.Interfaces.BooleanOutput loadOffLamp "Lit while the load is disconnected"
    annotation (Placement(transformation(origin = {30, -100}, extent = {{-6, -6}, {6, 6}}, rotation = 270)));
  Modelica.Blocks.Interfaces.BooleanOutput warningLamp "Lit while the voltage is low and the load still connected"
    annotation (Placement(transformation(origin = {60, -100}, extent = {{-6, -6}, {6, 6}}, rotation = 270)));
  Sensors sensors(final period = period) "Analogue inputs"
    annotation (Placement(transformation(extent = {{-70, -10}, {-50, 10}})));
  replaceable ChargeModes.ThreeStage charger(period = period, cells = cells, capacityAh = capacityAh, setPoints = setPoints, VCeiling = VCeiling)
    constrainedby ChargeModes.PartialChargeMode(period = period, cells = cells, capacityAh = capacityAh, setPoints = setPoints, VCeiling = VCeiling) "Charge mode"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{10, -10}, {30, 10}})));
  DutyCounter counter(final period = period) "Duty register"
    annotation (Placement(transformation(extent = {{10, 44}, {30, 64}})));
  LoadGuard guard(final period = period, final cells = cells, final setPoints = setPoints) "Protection against deep discharge"
    annotation (Placement(transformation(extent = {{10, -64}, {30, -44}})));
protected
  parameter SI.Voltage VCeiling(min = 0) = sensors.VHigh - 1.5*(sensors.VHigh - sensors.VLow)/2^sensors.bits - counter.vBand "Highest limit that a reading can still exceed"
    annotation (Dialog(group = "Battery"));
equation
  bulkLamp = stage == Stage.bulk;
  absorptionLamp = stage == Stage.absorption or stage == Stage.equalise;
  floatLamp = stage == Stage.floating;
  loadOffLamp = not loadOn;
  connect(v, sensors.v)
    annotation (Line(points = {{-100, 60}, {-80, 60}, {-80, 6}, {-70, 6}}, color = {0, 0, 127}));
  connect(i, sensors.i)
    annotation (Line(points = {{-100, 0}, {-70, 0}}, color = {0, 0, 127}));
  connect(T, sensors.T)
    annotation (Line(points = {{-100, -60}, {-80, -60}, {-80, -6}, {-70, -6}}, color = {0, 0, 127}));
  connect(sensors.vRead, charger.v)
    annotation (Line(points = {{-50, 6}, {10, 6}}, color = {0, 0, 127}));
  connect(sensors.iRead, charger.i)
    annotation (Line(points = {{-50, 0}, {10, 0}}, color = {0, 0, 127}));
  connect(sensors.TRead, charger.T)
    annotation (Line(points = {{-50, -6}, {10, -6}}, color = {0, 0, 127}));
  connect(sensors.vRead, counter.v)
    annotation (Line(points = {{-50, 6}, {-24, 6}, {-24, 60}, {10, 60}}, color = {0, 0, 127}));
  connect(sensors.iRead, counter.i)
    annotation (Line(points = {{-50, 0}, {-12, 0}, {-12, 54}, {10, 54}}, color = {0, 0, 127}));
  connect(sensors.vRead, guard.v)
    annotation (Line(points = {{-50, 6}, {-24, 6}, {-24, -48}, {10, -48}}, color = {0, 0, 127}));
  connect(sensors.TRead, guard.T)
    annotation (Line(points = {{-50, -6}, {-36, -6}, {-36, -60}, {10, -60}}, color = {0, 0, 127}));
  connect(charger.vLimit, counter.vLimit)
    annotation (Line(points = {{14, 10}, {14, 44}}, color = {0, 0, 127}));
  connect(charger.iLimit, counter.iLimit)
    annotation (Line(points = {{26, 10}, {26, 44}}, color = {0, 0, 127}));
  connect(guard.depleted, charger.depleted)
    annotation (Line(points = {{20, -44}, {20, -10}}, color = {255, 0, 255}));
  connect(counter.duty, duty)
    annotation (Line(points = {{30, 54}, {50, 54}, {50, 80}, {0, 80}, {0, 100}}, color = {0, 0, 127}));
  connect(charger.stage, stage)
    annotation (Line(points = {{30, 0}, {100, 0}}, color = {255, 127, 0}));
  connect(guard.loadOn, loadOn)
    annotation (Line(points = {{30, -48}, {60, -48}, {60, -40}, {100, -40}}, color = {255, 0, 255}));
  connect(guard.warning, warningLamp)
    annotation (Line(points = {{30, -54}, {60, -54}, {60, -100}}, color = {255, 0, 255}));
  annotation (
    defaultComponentName = "regulator",
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "firmware")}),
    Documentation(info = "<html>
<p>Once a second it reads voltage, current and temperature with ten bits, chooses the <a href=\"modelica://Heliostore.Control.Regulators.ChargeModes.ThreeStage\">stage</a>, moves the eight-bit <a href=\"modelica://Heliostore.Control.Regulators.DutyCounter\">duty</a> by one count, <a href=\"modelica://Heliostore.Control.Regulators.LoadGuard\">guards the load</a> and lights five lamps. Every threshold moves by -5 mV/K a cell: at 29 &deg;C it holds 14.28 V and then 13.48 V.</p>
<p>The defaults suit a 36-cell module that charges 25 Ah through a buck. For another battery voltage, also change the range of <code>sensors</code> and the working range of <code>counter</code>.</p>
</html>"));
end Firmware;
