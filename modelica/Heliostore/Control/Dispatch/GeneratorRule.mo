within Heliostore.Control.Dispatch;
block GeneratorRule "Starts and stops a generator"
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
  input SI.Power deficit "Demand beyond all other sources; negative when they have more";
  input SI.Power unrested = -PGenerator "Positive while a running generator should go on, as the battery would soon call it back";
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "Sun that the battery cannot take; negative while it has room for more"
    annotation (Placement(transformation(extent = {{-120, 15}, {-100, 35}})));
  Modelica.Blocks.Interfaces.RealInput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{-120, -35}, {-100, -15}})));
  Boolean running(start = false, fixed = true) "The generator is called for";
  Boolean on = pre(running) "It gives power";
protected
  constant Real trace = 1e-4 "Share of the generator's rating that counts as no power";
  parameter SI.Power rating(min = 0) = max(PGenerator, 1e-3) "The rating, kept off zero";
  Real need "Positive while the generator has to run";
  Real done "Positive when it may stop";
  Boolean turning(start = false, fixed = true) "The generator should start, or may stop";
  discrete SI.Time earliestStop "End of the shortest run";
initial equation
  pre(earliestStop) = time + minRunTime;
equation
  need = max(deficit/rating - trace, if cycleCharging then socStart - soc else -1);
  done = min(min(-need, trace - unrested/rating), if cycleCharging then max(soc - socStop, surplus/rating + 0.01) else 1);
  turning = (if PGenerator <= 0 then -1 elseif pre(running) then done else need) + (if pre(turning) then trace/2 else 0) > 0;
  running = if pre(running) then not (turning and time >= pre(earliestStop)) else turning;
  when running then
    earliestStop = time + minRunTime;
  end when;
  annotation (
    defaultComponentName = "rule",
    Documentation(info = "<html>
<p>The generator starts whenever load would be shed, and runs for <code>minRunTime</code> at least. With <code>cycleCharging</code> it also starts under <code>socStart</code>, and stops above <code>socStop</code> or when the battery takes no more than the sun brings. Otherwise it stops when the deficit ends.</p>
</html>"));
end GeneratorRule;
