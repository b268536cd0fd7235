within Heliostore.Hydrogen.Blocks;
model Tank "Hydrogen tank driven by its flow"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput demand(unit = "mol/s", start = 0) "Flow asked for; positive fills the tank"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  Modelica.Blocks.Interfaces.RealOutput pressure(unit = "Pa") "Absolute pressure"
    annotation (Placement(transformation(extent = {{100, 50}, {120, 70}})));
  Modelica.Blocks.Interfaces.RealOutput amount(unit = "mol") "Hydrogen in the tank"
    annotation (Placement(transformation(extent = {{100, 10}, {120, 30}})));
  Modelica.Blocks.Interfaces.RealOutput fill(unit = "1") "0 at the lowest pressure and 1 at the highest"
    annotation (Placement(transformation(extent = {{100, -30}, {120, -10}})));
  Modelica.Blocks.Interfaces.RealOutput molarFlow(unit = "mol/s") "Flow into the tank"
    annotation (Placement(transformation(extent = {{100, -70}, {120, -50}})));
  FlowSource source "Fills and empties the tank"
    annotation (Placement(transformation(extent = {{-60, 10}, {-40, 30}})));
  Hydrogen.Tank tank "The tank"
    annotation (Placement(transformation(extent = {{-20, -40}, {20, 0}})));
equation
  molarFlow = if (demand > 0 and fill >= 1) or (demand < 0 and fill <= 0) then 0 else demand;
  source.molarFlow = molarFlow;
  pressure = tank.gas.p;
  amount = tank.n;
  connect(source.gas, tank.gas)
    annotation (Line(points = {{-40, 20}, {0, 20}, {0, -8}}, color = {0, 114, 178}, thickness = 0.5));
  connect(tank.fill, fill)
    annotation (Line(points = {{22, -20}, {110, -20}}, color = {0, 0, 127}));
  annotation (
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Hydrogen.Tank\">tank</a> behind a valve that closes to filling at the highest pressure and to emptying at the lowest.</p>
</html>"));
end Tank;
