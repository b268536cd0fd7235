within Heliostore.Hydrogen.BaseClasses;
model Rig "Test rig that drives a current through a stack and takes or gives its gas"
  extends Modelica.Blocks.Icons.Block;
  input SI.Current i "Current into the stack's positive pin"
    annotation (Dialog(group = "Drive"));
  Modelica.Electrical.Analog.Interfaces.PositivePin p "To the stack's positive pin"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n "To the stack's negative pin"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  GasPort gas "To the stack's gas port"
    annotation (Placement(transformation(extent = {{-10, 90}, {10, 110}})));
equation
  p.i = -i;
  n.v = 0;
  gas.p = 1e5;
  annotation (
    Documentation(info = "<html>
<p>A grounded current source and an open gas line.</p>
</html>"));
end Rig;
