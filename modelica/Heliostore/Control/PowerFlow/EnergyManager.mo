within Heliostore.Control.PowerFlow;
block EnergyManager "Shares a demand among the inverter, a generator and the grid"
  extends Dispatch.GeneratorRule(final deficit = demand - supply - importLimit);
  parameter SI.Power importLimit(min = 0) = 0 "Most that the grid gives"
    annotation (Dialog(group = "Grid"));
  parameter SI.Power exportLimit(min = 0) = 0 "Most that the grid takes"
    annotation (Dialog(group = "Grid"));
  Modelica.Blocks.Interfaces.RealInput supply(unit = "W") "Most that the inverter can give"
    annotation (Placement(transformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput demand(unit = "W") "Power that the load asks for"
    annotation (Placement(transformation(extent = {{-120, -85}, {-100, -65}})));
  Modelica.Blocks.Interfaces.RealOutput served(unit = "W") "Power for the load"
    annotation (Placement(transformation(extent = {{100, 65}, {120, 85}})));
  Modelica.Blocks.Interfaces.RealOutput generated(unit = "W") "Power from the generator"
    annotation (Placement(transformation(extent = {{100, 15}, {120, 35}})));
  Modelica.Blocks.Interfaces.RealOutput dumped(unit = "W") "The generator's power that nothing can use"
    annotation (Placement(transformation(extent = {{100, -35}, {120, -15}})));
  Modelica.Blocks.Interfaces.RealOutput exchanged(unit = "W") "Power from the grid; negative when exporting"
    annotation (Placement(transformation(extent = {{100, -85}, {120, -65}})));
  SI.Power shed "Demand that is not met";
protected
  parameter Boolean hasBackup = PGenerator + importLimit + exportLimit > 0 "Without one, the surplus is never worked out";
  SI.Power room "Most that the load and the battery can use beyond the sun";
equation
  room = demand - surplus;
  generated = if not hasBackup then 0
    elseif on then Functions.clamp(if cycleCharging then room else deficit, minLoad*PGenerator, PGenerator) else 0;
  dumped = if not hasBackup then 0 elseif on then Functions.clamp(generated - room, 0, generated) else 0;
  exchanged = if not hasBackup then 0
    else Functions.clamp(demand - supply - generated, 0, importLimit) - Functions.clamp(-room, 0, exportLimit);
  served = min(demand, supply + generated + importLimit);
  shed = max(deficit - generated, 0);
  annotation (
    defaultComponentName = "manager",
    Icon(graphics = {Text(extent = {{-80, -40}, {80, -76}}, textString = "dispatch", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A running generator serves the load first, then sun and battery, then the grid; the rest is shed. Sun that neither the load nor the battery can take is exported. The grid never charges the battery, and the battery never exports.</p>
<p>The generator follows the <a href=\"modelica://Heliostore.Control.Dispatch.GeneratorRule\">generator rule</a>. With <code>cycleCharging</code> it gives all that the load and the battery can take; otherwise it follows the deficit. It never runs under <code>minLoad</code>; what nothing can use goes to a dump load.</p>
</html>"));
end EnergyManager;
