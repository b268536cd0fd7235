within Heliostore.Batteries.Estimators;
block Density "Electrolyte density of a lead-acid cell"
  extends OpenCircuit(
    vRead = if hydrometer > 0 then hydrometer/1000 + offset else vCell,
    readable = hydrometer > 0 or rested > 0 and rested >= restTime);
  parameter SI.Voltage offset(min = 0) = 0.84 "Cell voltage less the density in g/cm3"
    annotation (Dialog(group = "Battery"));
  Modelica.Blocks.Interfaces.RealInput hydrometer(unit = "kg/m3", start = 0) "Measured density; 0 when there is no reading"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput density(unit = "kg/m3") "Density that goes with the estimate"
    annotation (Placement(transformation(origin = {110, 60}, extent = {{-10, -10}, {10, 10}})));
equation
  density = 1000*(vOpen - offset);
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-92, 34}, {92, -34}}, pattern = LinePattern.None, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Text(extent = {{-90, -30}, {90, 30}}, textString = "g/cm3")}),
    Documentation(info = "<html>
<p><code>Vcell = density in g/cm3 + 0.84</code>. A hydrometer reading gives the state of charge through the open-circuit table, under load too. With no reading, the block infers the density from the voltage after a long rest. Temperature and stratification are ignored.</p>
</html>"));
end Density;
