within Heliostore.Control.Regulators.ChargeModes;
partial block PartialChargeMode "From the readings to the limits"
  extends Sampled;
  parameter Integer cells(min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter Real capacityAh(unit = "A.h", min = 1e-3) = 25 "Rated capacity"
    annotation (Dialog(group = "Battery"));
  parameter PowerFlow.SetPoints.Sealed setPoints "Thresholds for one cell at 25 degC"
    annotation (Dialog(group = "Battery"));
  parameter SI.Voltage VCeiling(min = 0) = 1000 "Highest battery voltage that the sensor can be seen to exceed"
    annotation (Dialog(group = "Limits"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A") "Charging current"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K") "Battery temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.BooleanInput depleted "The battery has been discharged deeply"
    annotation (Placement(transformation(origin = {0, -100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput vLimit(unit = "V") "Voltage to hold"
    annotation (Placement(transformation(origin = {-60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput iLimit(unit = "A") "Current not to exceed"
    annotation (Placement(transformation(origin = {60, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.IntegerOutput stage(start = Stage.bulk, fixed = true) "1 bulk, 2 absorption, 3 float, 4 equalisation"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  constant SI.Voltage band = 0.02 "A cell within this of its set point counts as held there";
  SI.Voltage shift = setPoints.compensation*(T - 298.15) "Shift of one cell's set points";
  SI.Voltage vSet "Set point of one cell at 25 degC";
equation
  vLimit = min(cells*(vSet + shift), VCeiling);
  annotation (
    Documentation(info = "<html>
<p>A mode gives <code>vSet</code>, <code>iLimit</code> and <code>stage</code>. In the cold a set point can leave the sensor's range, where it would never be reached and the battery would overcharge; <code>VCeiling</code> prevents that.</p>
</html>"));
end PartialChargeMode;
