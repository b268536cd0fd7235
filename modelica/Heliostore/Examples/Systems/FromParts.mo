within Heliostore.Examples.Systems;
model FromParts "A home with an array, a battery, wind and a generator, one wire each"
  extends Modelica.Icons.Example;
  Heliostore.Parts.Busbar dcBus "DC bus"
    annotation (Placement(transformation(extent = {{-80, 80}, {80, 96}})));
  Heliostore.Parts.Busbar acBus(VNominal = 230) "AC bus"
    annotation (Placement(transformation(extent = {{-80, -18}, {80, -2}})));
  Heliostore.Parts.Inverter inverter(PNominal = 1000, PIdle = 8) "Inverter-charger"
    annotation (Placement(transformation(origin = {-63.6, 40}, extent = {{-14, -14}, {14, 14}})));
  Heliostore.Parts.Array pv(G = (if time < day then 900 else 60)*max(-cos(angle), 0), TAmbient = 288.15, array(parallel = 8)) "880 W of modules"
    annotation (Placement(transformation(origin = {-20, 58}, extent = {{-20, -20}, {20, 20}})));
  Heliostore.Parts.Battery battery(T = 293.15, bank(cells = 12, capacityAh = 200)) "24 V of lead-acid"
    annotation (Placement(transformation(origin = {40, 58}, extent = {{-20, -20}, {20, 20}})));
  Heliostore.Parts.Wind wind(windSpeed = 4 + 3*sin(angle/3), TAmbient = 288.15, PRated = 400) "A small turbine"
    annotation (Placement(transformation(origin = {-30, -40}, extent = {{-20, -20}, {20, 20}})));
  Heliostore.Parts.Generator generator(engine(PRated = 800)) "Backup"
    annotation (Placement(transformation(origin = {15, -40}, extent = {{-20, -20}, {20, 20}})));
  Heliostore.Parts.Load load(demand = 150 - 80*sin(angle)) "Highest in the evening"
    annotation (Placement(transformation(origin = {60, -40}, extent = {{-20, -20}, {20, 20}})));
  output Real soc(unit = "1") = dcBus.soc "State of charge";
  output SI.Energy served = load.servedEnergy "Given to the load";
  output SI.Energy blown = wind.availableEnergy "Offered by the turbine";
  output SI.Energy generated = generator.energy "Produced by the generator";
protected
  constant SI.Time day = 86400;
  SI.Angle angle = 2*Modelica.Constants.pi*time/day "Time of day, from midnight";
equation
  connect(inverter.dc, dcBus.tie)
    annotation (Line(points = {{-79, 48.4}, {-79, 88}}, color = {64, 64, 64}, thickness = 0.5));
  connect(inverter.ac, acBus.tie)
    annotation (Line(points = {{-79, 31.6}, {-79, -10}}, color = {64, 64, 64}, thickness = 0.5));
  connect(pv.terminal, dcBus.terminal)
    annotation (Line(points = {{-20, 78}, {-20, 88}}, color = {64, 64, 64}, thickness = 0.5));
  connect(battery.terminal, dcBus.terminal)
    annotation (Line(points = {{40, 78}, {40, 88}}, color = {64, 64, 64}, thickness = 0.5));
  connect(wind.terminal, acBus.terminal)
    annotation (Line(points = {{-30, -20}, {-30, -10}}, color = {64, 64, 64}, thickness = 0.5));
  connect(generator.terminal, acBus.terminal)
    annotation (Line(points = {{15, -20}, {15, -10}}, color = {64, 64, 64}, thickness = 0.5));
  connect(load.terminal, acBus.terminal)
    annotation (Line(points = {{60, -20}, {60, -10}}, color = {64, 64, 64}, thickness = 0.5));
  annotation (
    experiment(StopTime = 345600, Interval = 600, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>A clear day and three dark ones. The wind helps at first; when it drops, the generator charges the battery through the inverter. Delete a part and its wire, or drop in another from <a href=\"modelica://Heliostore.Parts\">Parts</a>, and the rest adapts.</p>
</html>"));
end FromParts;
