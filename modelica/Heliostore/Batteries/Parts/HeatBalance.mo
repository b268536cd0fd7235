within Heliostore.Batteries.Parts;
block HeatBalance "Temperature of the cells, as one heat capacity behind a conductance"
  extends Modelica.Blocks.Icons.Block;
  parameter Boolean enabled = true "False keeps the cells at the temperature of the surroundings"
    annotation (Dialog(group = "Heat"));
  parameter SI.HeatCapacity C(min = 1e-12) = 3e4 "Heat capacity"
    annotation (Dialog(group = "Heat"));
  parameter SI.ThermalConductance G(min = 0) = 1 "Conductance to the surroundings"
    annotation (Dialog(group = "Heat"));
  Modelica.Blocks.Interfaces.RealInput TAround(unit = "K", start = 298.15) "Temperature of the surroundings"
    annotation (Placement(transformation(origin = {-110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput heat(unit = "W") "Heat released in the battery"
    annotation (Placement(transformation(origin = {-110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput T(unit = "K") "Temperature of the cells"
    annotation (Placement(transformation(origin = {110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput released(unit = "W") "Heat given to the surroundings"
    annotation (Placement(transformation(origin = {110, -40}, extent = {{-10, -10}, {10, 10}})));
protected
  SI.Temperature TStored(nominal = 300) "Temperature of the heat capacity";
initial equation
  TStored = TAround;
equation
  T = if enabled then TStored else TAround;
  released = if enabled then G*(TStored - TAround) else heat;
  der(TStored) = if enabled then (heat - released)/C else 0;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "heat")}),
    Documentation(info = "<html>
<p><code>C dT/dt = heat - G (T - TAround)</code>, from the temperature of the surroundings. All cells are alike, and the reversible heat of the reaction is left out.</p>
</html>"));
end HeatBalance;
