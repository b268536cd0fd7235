within Heliostore.Control.Dispatch;
block Starter "Stops a machine at once, and starts it again only after a rest"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Time shortestRest(min = 1) = 60 "Least time from a stop to the next start"
    annotation (Dialog(group = "Timing"));
  input Boolean wanted "The machine should run"
    annotation (Dialog(group = "Condition"));
  output Boolean on "The machine runs";
protected
  Boolean decision(start = false, fixed = true) "What on becomes in the next round of the event";
  discrete SI.Time earliestStart "End of the rest";
initial equation
  pre(earliestStart) = time - shortestRest;
equation
  decision = wanted and (pre(decision) or time >= pre(earliestStart));
  when not decision then
    earliestStart = time + shortestRest;
  end when;
  on = pre(decision);
  annotation (
    Icon(graphics = {Line(points = {{-80, -20}, {-30, -20}, {30, 30}}), Line(points = {{30, -20}, {80, -20}})}),
    Documentation(info = "<html>
<p>The rest rules out chattering, even if starting the machine takes away the reason to run it. <code>on</code> is read through <code>pre</code>, so it closes no algebraic loop with <code>wanted</code>.</p>
</html>"));
end Starter;
