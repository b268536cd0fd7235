within Heliostore.Hydrogen.Data;
record Stack "Data of one electrolyser or fuel-cell stack"
  extends Modelica.Icons.Record;
  parameter Integer cells(min = 1) "Cells in series"
    annotation (Dialog(group = "Stack"));
  parameter SI.Area area(min = 1e-6) "Active area of one cell"
    annotation (Dialog(group = "Stack"));
  parameter Real faradayEfficiency(unit = "1", min = 0.5, max = 1) = 0.99 "Share of the charge or of the gas that reacts"
    annotation (Dialog(group = "Stack"));
  parameter Real E[3](each unit = "1", each min = -1e3, each max = 1e3) "Open-circuit voltage in V: k1, k2 and k3"
    annotation (Dialog(group = "Cell voltage"));
  parameter Real Jd[3](each unit = "1", each min = -1e3, each max = 1e3) "Current density at the inflection in A/cm2: k1, k2 and k3"
    annotation (Dialog(group = "Cell voltage"));
  parameter Real b[3](each unit = "1", each min = -1e3, each max = 1e3) "Curvature in V: k1, k2 and k3"
    annotation (Dialog(group = "Cell voltage"));
  parameter Real D[3](each unit = "1", each min = -1e3, each max = 1e3) "Downward slope at the inflection in Ohm.cm2: k1, k2 and k3"
    annotation (Dialog(group = "Cell voltage"));
  parameter SI.Temperature TRated(min = 273.15, max = 400) "Stack temperature at the rated point"
    annotation (Dialog(group = "Rating"));
  parameter SI.AbsolutePressure pRated(min = 1) "Partial pressure of oxygen at the rated point"
    annotation (Dialog(group = "Rating"));
  parameter SI.CurrentDensity JRated(min = 1) "Current density at the rated point"
    annotation (Dialog(group = "Rating"));
  parameter SI.Voltage vLimit(min = 0.1, max = 4) "Highest cell voltage of an electrolyser, or lowest of a fuel cell"
    annotation (Dialog(group = "Rating"));
  parameter SI.Area thermalArea(min = 1e-6) "Area of all cells of the stack on which the thermal data were measured"
    annotation (Dialog(group = "Heat"));
  parameter SI.HeatCapacity heatCapacity(min = 1) "Heat capacity of that stack"
    annotation (Dialog(group = "Heat"));
  parameter SI.ThermalConductance conductance(min = 1e-3) "Conductance of that stack to the ambient air, at rest"
    annotation (Dialog(group = "Heat"));
  annotation (
    Documentation(info = "<html>
<p>The coefficients are those of <a href=\"modelica://Heliostore.Hydrogen.Functions.cellVoltage\">cellVoltage</a>. Thermal data are scaled by <code>cells*area/thermalArea</code>, so a stack of which only the polarisation curve is known may keep those of a similar one.</p>
</html>"));
end Stack;
