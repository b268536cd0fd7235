within Heliostore.Parts;
model Generator "Engine-driven generator that starts and stops by itself"
  extends BaseClasses.PartialPart(
    committed = setting,
    canGenerate = if rule.on then engine.PRated - setting else 0,
    canThrottle = setting - minimum,
    canDump = minimum,
    loss = dumped);
  input SI.Power plan = 0 "Power that it is told to give; 0 leaves it to its rule"
    annotation (Dialog(group = "Plan"));
  parameter SI.Time restTime(min = 0) = 7200 "It stops only when the battery can carry the load this long"
    annotation (Dialog(group = "Rule"));
  parameter Boolean formsGrid = false "Nothing else holds the AC voltage, so it runs whenever there is a demand"
    annotation (Dialog(group = "Rule"));
  replaceable Loads.Generator engine(PRated = 3000, power = power + dumped) "Rating and fuel"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-40, 0}, extent = {{-20, -20}, {20, 20}})));
  PV.Tracer alternator(vSet = 230) "Its AC side"
    annotation (Placement(transformation(origin = {40, 0}, extent = {{-20, -20}, {20, 20}})));
  Control.Dispatch.GeneratorRule rule(
    final PGenerator = engine.PRated,
    deficit = if noEvent(called > 0) then max(setting - terminal.margin, called) else setting - terminal.margin,
    unrested = min(-restTime*(terminal.surplus + terminal.importable.total) - terminal.stored.total, 3600*engine.PRated)/3600) "When it runs"
    annotation (Placement(transformation(origin = {60, 70}, extent = {{-15, -15}, {15, 15}})));
  SI.Power dumped = minimum*terminal.taking[4] "Its power that nothing can use";
  SI.Energy energy(start = 0, fixed = true, nominal = 3.6e6) "Produced so far";
  SI.Energy dumpedEnergy(start = 0, fixed = true, nominal = 3.6e6) "Burnt in the dump load so far";
protected
  SI.Power called = if formsGrid then max(plan, terminal.demand.total) else plan "Positive when it must run, deficit or not";
  SI.Power minimum = if rule.on then rule.minLoad*engine.PRated else 0;
  SI.Power setting = if not rule.on then 0
    elseif rule.cycleCharging then engine.PRated else Functions.clamp(plan, minimum, engine.PRated) "Its output while the bus is in balance";
equation
  rule.soc = if noEvent(terminal.batteries.total > 0) then terminal.soc.total else 1;
  rule.surplus = terminal.overflow + terminal.demand.total;
  der(energy) = power + dumped;
  der(dumpedEnergy) = dumped;
  connect(engine.p, alternator.p)
    annotation (Line(points = {{-60, 0}, {-70, 0}, {-70, 40}, {10, 40}, {10, 0}, {20, 0}}, color = {0, 0, 255}));
  connect(engine.n, alternator.n)
    annotation (Line(points = {{-20, 0}, {-10, 0}, {-10, -40}, {70, -40}, {70, 0}, {60, 0}}, color = {0, 0, 255}));
  annotation (
    defaultComponentName = "generator",
    Icon(graphics = {
      Ellipse(extent = {{-52, 44}, {52, -60}}, lineColor = {64, 64, 64}, fillColor = {228, 228, 228}, fillPattern = FillPattern.Solid),
      Text(extent = {{-40, 26}, {40, -42}}, textString = "G", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>It starts and stops by the <a href=\"modelica://Heliostore.Control.Dispatch.GeneratorRule\">generator rule</a>. Once started, it also runs on until the battery could carry the present load for <code>restTime</code>, so a weak battery does not have it start every hour. It never runs under its minimum load; what nothing can use goes to a dump load.</p>
</html>"));
end Generator;
