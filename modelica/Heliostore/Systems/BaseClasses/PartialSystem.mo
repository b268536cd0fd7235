within Heliostore.Systems.BaseClasses;
partial model PartialSystem "Inputs and energy meters of a system with a battery and a load"
  extends PartialMeters(irradiance = G, loadPower = demand);
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 0) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-220, 100}, {-200, 120}}), iconTransformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 298.15) "Air temperature"
    annotation (Placement(transformation(extent = {{-220, 76}, {-200, 96}}), iconTransformation(extent = {{-120, 15}, {-100, 35}})));
  Modelica.Blocks.Interfaces.RealInput TBattery(unit = "K", start = 298.15) "Battery temperature"
    annotation (Placement(transformation(extent = {{-220, -86}, {-200, -66}}), iconTransformation(extent = {{-120, -35}, {-100, -15}})));
  Modelica.Blocks.Interfaces.RealInput demand(unit = "W", start = 0) "Power that the load asks for"
    annotation (Placement(transformation(extent = {{-220, -114}, {-200, -94}}), iconTransformation(extent = {{-120, -85}, {-100, -65}})));
  annotation (
    Diagram(coordinateSystem(extent = {{-200, -120}, {260, 120}})),
    Documentation(info = "<html>
<p>A scenario feeds the four inputs and reads the <a href=\"modelica://Heliostore.Systems.BaseClasses.PartialMeters\">meters</a>. A model that extends this one gives <code>soc</code> and the six powers that have no value yet.</p>
</html>"));
end PartialSystem;
