within Heliostore.Control.PowerFlow;
block EnergyManager "Shares a demand among the inverter, a generator and the grid"
  extends Icons.Controller;
  parameter SI.Power PGenerator(min = 0) = 0 "Rated power; 0 for no generator"
    annotation (Dialog(group = "Generator"));
  parameter Real minLoad(unit = "1", min = 0, max = 1) = 0.3 "Least output while running, over the rating"
    annotation (Dialog(group = "Generator"));
  parameter Boolean cycleCharging = true "Charge the battery between two states of charge; otherwise only cover deficits"
    annotation (Dialog(group = "Generator"));
  parameter Real socStart(unit = "1", min = 0, max = 1) = 0.4 "State of charge under which it starts"
    annotation (Dialog(group = "Generator", enable = cycleCharging));
  parameter Real socStop(unit = "1", min = 0, max = 1) = 0.8 "State of charge above which it stops"
    annotation (Dialog(group = "Generator", enable = cycleCharging));
  parameter SI.Time minRunTime(min = 1) = 1800 "Shortest run"
    annotation (Dialog(group = "Generator"));
  parameter SI.Power importLimit(min = 0) = 0 "Most that the grid gives"
    annotation (Dialog(group = "Grid"));
  parameter SI.Power exportLimit(min = 0) = 0 "Most that the grid takes"
    annotation (Dialog(group = "Grid"));
  Modelica.Blocks.Interfaces.RealInput supply(unit = "W") "Most that the inverter can give"
    annotation (Placement(transformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "What the inverter must give for no sun to be spilled; negative while the battery has room"
    annotation (Placement(transformation(extent = {{-120, 15}, {-100, 35}})));
  Modelica.Blocks.Interfaces.RealInput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{-120, -35}, {-100, -15}})));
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
  Boolean running(start = false, fixed = true) "The generator is called for";
protected
  parameter Boolean hasBackup = PGenerator + importLimit + exportLimit > 0 "Without one, the surplus is never worked out";
  constant Real trace = 1e-4 "Share of the generator's rating that counts as no power";
  SI.Power deficit "Demand beyond the inverter and the grid; negative when they have more";
  SI.Power room "Most that the load and the battery can use beyond the sun";
  Real need "Positive while the generator has to run";
  Boolean turning(start = false, fixed = true) "The generator should start, or may stop";
  discrete SI.Time earliestStop "End of the shortest run";
initial equation
  pre(earliestStop) = time + minRunTime;
equation
  deficit = demand - supply - importLimit;
  room = demand - surplus;
  generated = if not hasBackup then 0
    elseif pre(running) then Functions.clamp(if cycleCharging then room else deficit, minLoad*PGenerator, PGenerator) else 0;
  dumped = if not hasBackup then 0 elseif pre(running) then Functions.clamp(generated - room, 0, generated) else 0;
  exchanged = if not hasBackup then 0
    else Functions.clamp(demand - supply - generated, 0, importLimit) - Functions.clamp(-room, 0, exportLimit);
  served = min(demand, supply + generated + importLimit);
  shed = max(deficit - generated, 0);

  need = max(deficit/max(PGenerator, 1e-3) - trace, if cycleCharging then socStart - soc else -1);
  turning = (if PGenerator <= 0 then -1
    elseif not pre(running) then need
    elseif cycleCharging then min(-need, max(soc - socStop, surplus/max(PGenerator, 1e-3) + 0.01))
    else -need) + (if pre(turning) then trace/2 else 0) > 0;
  running = if pre(running) then not (turning and time >= pre(earliestStop)) else turning;
  when running then
    earliestStop = time + minRunTime;
  end when;
  annotation (
    defaultComponentName = "manager",
    Icon(graphics = {Text(extent = {{-80, -40}, {80, -76}}, textString = "dispatch", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>A running generator serves the load first, then sun and battery, then the grid; the rest is shed. Sun that neither the load nor the battery can take is exported. The grid never charges the battery, and the battery never exports.</p>
<p>The generator starts whenever load would be shed, and runs for <code>minRunTime</code> at least. With <code>cycleCharging</code> it also starts under <code>socStart</code>, gives all that the load and the battery can take, and stops above <code>socStop</code> or when the battery takes no more than the sun brings. Otherwise it follows the deficit. It never runs under <code>minLoad</code>; what nothing can use goes to a dump load.</p>
</html>"));
end EnergyManager;
