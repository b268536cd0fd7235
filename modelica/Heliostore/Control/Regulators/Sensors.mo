within Heliostore.Control.Regulators;
block Sensors "Sampled, quantised voltage, current and temperature"
  extends Sampled;
  parameter Integer bits(min = 4, max = 24) = 10 "Resolution of the converter"
    annotation (Dialog(group = "Converter"));
  parameter SI.Voltage VLow(min = 0) = 10 "Bottom of the voltage range"
    annotation (Dialog(group = "Ranges"));
  parameter SI.Voltage VHigh(min = 0) = 15 "Top of the voltage range"
    annotation (Dialog(group = "Ranges"));
  parameter SI.Current IHigh(min = 1e-3) = 10 "Top of the current range"
    annotation (Dialog(group = "Ranges"));
  parameter SI.Temperature THigh(min = 350) = 500 "Top of the temperature range: an LM335, 10 mV/K, against 5 V"
    annotation (Dialog(group = "Ranges"));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V") "Battery voltage"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput i(unit = "A") "Charging current"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K") "Battery temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  discrete Modelica.Blocks.Interfaces.RealOutput vRead(unit = "V", start = 0, fixed = true) "Voltage as read"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  discrete Modelica.Blocks.Interfaces.RealOutput iRead(unit = "A", start = 0, fixed = true) "Current as read"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  discrete Modelica.Blocks.Interfaces.RealOutput TRead(unit = "K", start = 298.15, fixed = true) "Temperature as read"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
equation
  assert(VHigh > VLow, "The voltage range is empty: raise VHigh above VLow.");
  when tick then
    vRead = quantise(v, VLow, VHigh, bits);
    iRead = quantise(i, 0, IHigh, bits);
    TRead = quantise(T, 0, THigh, bits);
  end when;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "A/D")}),
    Documentation(info = "<html>
<p>With the defaults one count is 4.9 mV, 9.8 mA and 0.49 K. A discharging current reads as zero. There is no noise and no offset.</p>
</html>"));
end Sensors;
