within Heliostore.Batteries.BaseClasses;
partial model PartialBlock "A battery with signals in place of pins"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput current(unit = "A", start = 0) "Current imposed whatever the limits, positive to charge"
    annotation (Placement(transformation(origin = {-110, 0}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput power(unit = "W", start = 0) "Power asked for within the limits, positive to charge"
    annotation (Placement(transformation(origin = {-110, -60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Temperature"
    annotation (Placement(transformation(origin = {-110, 60}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput v(unit = "V") "Voltage"
    annotation (Placement(transformation(origin = {110, 80}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput i(unit = "A") "Current, positive when charging"
    annotation (Placement(transformation(origin = {110, 48}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(origin = {110, 16}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput soh(unit = "1") "State of health"
    annotation (Placement(transformation(origin = {110, -16}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput charged(unit = "J", start = 0, fixed = true, nominal = 1e5) "Energy taken in so far"
    annotation (Placement(transformation(origin = {110, -48}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput discharged(unit = "J", start = 0, fixed = true, nominal = 1e5) "Energy given out so far"
    annotation (Placement(transformation(origin = {110, -80}, extent = {{-10, -10}, {10, 10}})));
  replaceable Heliostore.Batteries.CIEMAT battery constrainedby PartialBattery "The battery"
    annotation (
      choicesAllMatching = true,
      Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
protected
  Heliostore.Batteries.PowerDrive drive
    annotation (Placement(transformation(origin = {0, -30}, extent = {{-10, -10}, {10, 10}})));
  Parts.CurrentDrive source
    annotation (Placement(transformation(origin = {-50, -10}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Electrical.Analog.Basic.Ground ground
    annotation (Placement(transformation(origin = {30, -60}, extent = {{-10, -10}, {10, 10}})));
equation
  v = battery.v;
  i = battery.i;
  soh = battery.ageing.soh;
  der(charged) = max(v*i, 0);
  der(discharged) = max(-v*i, 0);
  connect(battery.p, drive.p)
    annotation (Line(points = {{-10, 30}, {-20, 30}, {-20, -30}, {-10, -30}}, color = {0, 0, 255}));
  connect(battery.n, drive.n)
    annotation (Line(points = {{10, 30}, {30, 30}, {30, -30}, {10, -30}}, color = {0, 0, 255}));
  connect(drive.n, ground.p)
    annotation (Line(points = {{10, -30}, {30, -30}, {30, -50}}, color = {0, 0, 255}));
  connect(source.p, battery.p)
    annotation (Line(points = {{-60, -10}, {-70, -10}, {-70, 30}, {-10, 30}}, color = {0, 0, 255}));
  connect(source.n, ground.p)
    annotation (Line(points = {{-40, -10}, {-30, -10}, {-30, -50}, {30, -50}}, color = {0, 0, 255}));
  connect(current, source.current)
    annotation (Line(points = {{-110, 0}, {-80, 0}, {-80, -30}, {-50, -30}, {-50, -21}}, color = {0, 0, 127}));
  connect(power, drive.request)
    annotation (Line(points = {{-110, -60}, {0, -60}, {0, -41}}, color = {0, 0, 127}));
  connect(T, battery.T)
    annotation (Line(points = {{-110, 60}, {0, 60}, {0, 41}}, color = {0, 0, 127}));
  connect(battery.iChargeMax, drive.iChargeMax)
    annotation (Line(points = {{0, 19}, {0, -19}}, color = {0, 0, 127}));
  connect(battery.iDischargeMax, drive.iDischargeMax)
    annotation (Line(points = {{6, 19}, {6, -19}}, color = {0, 0, 127}));
  connect(battery.soc, soc)
    annotation (Line(points = {{-6, 19}, {-6, 16}, {110, 16}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-70, -14}, {-60, 14}}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-60, -34}, {66, 34}}, fillColor = {200, 235, 205}, fillPattern = FillPattern.Solid, radius = 6)}),
    Documentation(info = "<html>
<p>Drive it by <code>current</code> or by <code>power</code> and leave the other at zero. A current is imposed as it is, which suits replaying a log. A power is cut to the battery's limits. If both are given, their currents add up.</p>
</html>"));
end PartialBlock;
