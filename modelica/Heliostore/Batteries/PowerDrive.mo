within Heliostore.Batteries;
model PowerDrive "Converter that exchanges a requested power with a battery, within its limits"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  parameter SI.Voltage vSmall(min = 1e-6) = 0.01 "Voltage below which the current no longer grows"
    annotation (Dialog(group = "Numerics"));
  Modelica.Blocks.Interfaces.RealInput request(unit = "W") "Power asked for, positive to charge the battery"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealInput iChargeMax(unit = "A") "From the battery"
    annotation (Placement(transformation(origin = {0, 110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Blocks.Interfaces.RealInput iDischargeMax(unit = "A") "From the battery"
    annotation (Placement(transformation(origin = {60, 110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
  Modelica.Blocks.Interfaces.RealOutput power(unit = "W") "Power that really goes into the battery"
    annotation (Placement(transformation(origin = {60, -110}, extent = {{-10, -10}, {10, 10}}, rotation = -90)));
equation
  -i = Heliostore.Functions.clamp(request/max(v, vSmall), -iDischargeMax, iChargeMax);
  power = -v*i;
  annotation (
    defaultComponentName = "drive",
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Ellipse(extent = {{-50, -50}, {50, 50}}, lineColor = {0, 0, 255}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Text(extent = {{-36, -36}, {36, 36}}, textString = "P"),
      Text(extent = {{-150, -95}, {150, -55}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Connect <code>p</code> and <code>n</code> to the same pins of the battery, and the two limits to its outputs. The current is <code>request/v</code>, cut to those limits, so a demand that cannot be met is met in part. The drive has no losses.</p>
</html>"));
end PowerDrive;
