within Heliostore.Hydrogen.BaseClasses;
partial model Stack "Cells in series, with one temperature and a gas port"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  replaceable parameter Data.Stack data constrainedby Data.Stack "The stack's data"
    annotation (choicesAllMatching = true, Dialog(group = "Stack"), Placement(transformation(extent = {{-90, 70}, {-70, 90}})));
  parameter Real scale(unit = "1", min = 1e-6) = 1 "Stacks in parallel; need not be whole"
    annotation (Dialog(group = "Stack"));
  parameter SI.AbsolutePressure pOxygen(min = 1) = data.pRated "Partial pressure of oxygen in the cells"
    annotation (Dialog(group = "Stack"));
  parameter Boolean storesHeat = true "False: the temperature settles at once"
    annotation (Evaluate = true, Dialog(group = "Heat"));
  parameter SI.Temperature TStart(min = 200, max = 400) = 293.15 "Temperature at the start"
    annotation (Dialog(group = "Heat", enable = storesHeat));
  final parameter SI.CurrentDensity JMax = Functions.currentDensityLimit(
    data.JRated, data.vLimit, data.TRated, pOxygen, data.E, data.Jd, data.b, data.D) "Highest current density";
  final parameter SI.Voltage vRated = data.cells*Functions.cellVoltage(
    JMax, data.TRated, pOxygen, data.E, data.Jd, data.b, data.D) "Voltage at JMax and the rated temperature";
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K") "Temperature of the surrounding air"
    annotation (Placement(transformation(origin = {60, 100}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  Modelica.Blocks.Interfaces.BooleanInput running "True while current may flow"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  GasPort gas "Hydrogen"
    annotation (Placement(transformation(extent = {{-10, -70}, {10, -50}})));
  SI.CurrentDensity J(start = 1000, nominal = 1000) "Magnitude of the current density in the cells";
  SI.Temperature T(start = TStart, fixed = storesHeat, nominal = 30) "Stack temperature";
  SI.MolarFlowRate hydrogenFlow "Hydrogen made or used";
  SI.MolarFlowRate oxygenFlow "Oxygen made or used";
  SI.MolarFlowRate waterFlow "Water used or made";
  SI.HeatFlowRate heatReleased "Heat of reaction";
  SI.HeatFlowRate heatRemoved "Heat that leaves with the air, the gases and any cooling water";
protected
  constant SI.Voltage vThermoneutral = 1.48 "Cell voltage at which the reaction neither heats nor cools";
  constant SI.MolarHeatCapacity cpHydrogen = 30 "Heat capacity of hydrogen";
  parameter SI.Area area = scale*data.area "Area that the current crosses";
  parameter Real thermalScale(unit = "1") = data.cells*area/data.thermalArea "Size against the stack of the thermal data";
  parameter SI.Voltage vOpen = data.cells*Functions.cellVoltage(
    0, data.TRated, pOxygen, data.E, data.Jd, data.b, data.D) "Voltage with no current, at the rated temperature";
  SI.MolarFlowRate reactionRate "Hydrogen that the current stands for, by Faraday's law";
equation
  v = data.cells*Functions.cellVoltage(min(J, JMax), T, pOxygen, data.E, data.Jd, data.b, data.D);
  reactionRate = data.cells*area*J/(2*Modelica.Constants.F);
  oxygenFlow = hydrogenFlow/2;
  waterFlow = hydrogenFlow;
  if storesHeat then
    der(T) = (heatReleased - heatRemoved)/(thermalScale*data.heatCapacity);
  else
    heatReleased = heatRemoved;
  end if;
  annotation (
    Icon(graphics = {
      Line(points = {{-90, 0}, {90, 0}}, color = {0, 0, 255}),
      Rectangle(extent = {{-70, 50}, {70, -50}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-70, 56}, {-56, -56}}, pattern = LinePattern.None, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{56, 56}, {70, -56}}, pattern = LinePattern.None, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid),
      Text(extent = {{-150, -75}, {150, -115}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>The voltage is that of <a href=\"modelica://Heliostore.Hydrogen.Functions.cellVoltage\">cellVoltage</a> (Busquet 2004). <code>Cp dT/dt = heatReleased - heatRemoved</code>. Currents, gas flows and thermal data are proportional to <code>scale</code>.</p>
<p>The caller keeps the current density between 0 and <code>JMax</code>: the rated value, or less if the cell would cross its voltage limit at the rated temperature. Beyond it the voltage is held, so that a solver finds its way back.</p>
</html>"));
end Stack;
