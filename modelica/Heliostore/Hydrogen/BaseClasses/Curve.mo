within Heliostore.Hydrogen.BaseClasses;
partial block Curve "Polarisation curve of one stack"
  extends Modelica.Blocks.Icons.Block;
  replaceable parameter Data.Stack data constrainedby Data.Stack "The stack's data"
    annotation (choicesAllMatching = true, Dialog(group = "Stack"), Placement(transformation(extent = {{-10, 70}, {10, 90}})));
  Modelica.Blocks.Interfaces.RealInput current(unit = "A", start = 10) "Magnitude of the current through the cells"
    annotation (Placement(transformation(extent = {{-140, 40}, {-100, 80}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 333.15) "Stack temperature"
    annotation (Placement(transformation(extent = {{-140, -20}, {-100, 20}})));
  Modelica.Blocks.Interfaces.RealInput pOxygen(unit = "Pa") "Partial pressure of oxygen"
    annotation (Placement(transformation(extent = {{-140, -80}, {-100, -40}})));
  Modelica.Blocks.Interfaces.RealOutput voltage(unit = "V") "Stack voltage"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
equation
  voltage = data.cells*Functions.cellVoltage(current/data.area, T, pOxygen, data.E, data.Jd, data.b, data.D);
  annotation (
    Documentation(info = "<html>
<p>The voltage of <a href=\"modelica://Heliostore.Hydrogen.Functions.cellVoltage\">cellVoltage</a> at a given temperature and pressure, with no auxiliaries and no limits.</p>
</html>"));
end Curve;
