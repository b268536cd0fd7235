within Heliostore.Hydrogen.BaseClasses;
partial model StackBlock "Signals of a stack that is driven by its current"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput demand(unit = "A", start = 0) "Magnitude of the current asked for at the terminals"
    annotation (Placement(transformation(extent = {{-140, 40}, {-100, 80}})));
  Modelica.Blocks.Interfaces.BooleanInput switchedOn(start = true) "False stops the stack and its auxiliaries"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 293.15) "Temperature of the surrounding air"
    annotation (Placement(transformation(extent = {{-140, -80}, {-100, -40}})));
  Modelica.Blocks.Interfaces.RealOutput current(unit = "A") "Magnitude of the current at the terminals, within the stack's limits"
    annotation (Placement(transformation(extent = {{100, 80}, {120, 100}})));
  Modelica.Blocks.Interfaces.RealOutput voltage(unit = "V") "Voltage at the terminals"
    annotation (Placement(transformation(extent = {{100, 55}, {120, 75}})));
  Modelica.Blocks.Interfaces.RealOutput auxiliaryPower(unit = "W") "Power of the auxiliaries"
    annotation (Placement(transformation(extent = {{100, 30}, {120, 50}})));
  Modelica.Blocks.Interfaces.RealOutput T(unit = "K") "Stack temperature"
    annotation (Placement(transformation(extent = {{100, 5}, {120, 25}})));
  Modelica.Blocks.Interfaces.RealOutput heat(unit = "W") "Heat of reaction"
    annotation (Placement(transformation(extent = {{100, -25}, {120, -5}})));
  Modelica.Blocks.Interfaces.RealOutput hydrogenFlow(unit = "mol/s") "Hydrogen made or used"
    annotation (Placement(transformation(extent = {{100, -50}, {120, -30}})));
  Modelica.Blocks.Interfaces.RealOutput oxygenFlow(unit = "mol/s") "Oxygen made or used"
    annotation (Placement(transformation(extent = {{100, -75}, {120, -55}})));
  Modelica.Blocks.Interfaces.RealOutput waterFlow(unit = "mol/s") "Water used or made"
    annotation (Placement(transformation(extent = {{100, -100}, {120, -80}})));
  replaceable Stack stack constrainedby Stack "The stack"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-20, -20}, {20, 20}})));
  Rig rig "Drives the stack"
    annotation (Placement(transformation(extent = {{-20, -80}, {20, -40}})));
equation
  connect(TAmbient, stack.TAmbient)
    annotation (Line(points = {{-120, -60}, {-60, -60}, {-60, 40}, {12, 40}, {12, 20}}, color = {0, 0, 127}));
  connect(rig.p, stack.p)
    annotation (Line(points = {{-20, -60}, {-40, -60}, {-40, 0}, {-20, 0}}, color = {0, 0, 255}));
  connect(rig.n, stack.n)
    annotation (Line(points = {{20, -60}, {40, -60}, {40, 0}, {20, 0}}, color = {0, 0, 255}));
  connect(rig.gas, stack.gas)
    annotation (Line(points = {{0, -40}, {0, -12}}, color = {0, 114, 178}, thickness = 0.5));
  voltage = stack.v;
  T = stack.T;
  heat = stack.heatReleased;
  hydrogenFlow = stack.hydrogenFlow;
  oxygenFlow = stack.oxygenFlow;
  waterFlow = stack.waterFlow;
  annotation (
    Documentation(info = "<html>
<p>The inputs and outputs that the exported electrolyser and fuel cell have in common.</p>
</html>"));
end StackBlock;
