within Heliostore.Control.Trackers;
block Sweep "Scan the whole curve now and then, and climb in between"
  extends PartialClimber;
  parameter SI.Period interval(min = 0) = 300 "Time from one sweep to the next"
    annotation (Dialog(group = "Sweep"));
  parameter Integer points(min = 2) = 20 "Duties tried in a sweep, one each period"
    annotation (Dialog(group = "Sweep"));
protected
  Integer count(start = 0, fixed = true) "Samples since the last sweep began";
  discrete SI.Power bestPower(start = 0, fixed = true) "Highest power since the last sweep began";
  discrete Real bestDuty(unit = "1", start = dutyStart, fixed = true) "Duty that gave it";
equation
  when tick then
    // Backing off abandons a sweep and postpones the next.
    count = if backOff then points + 2
      elseif pre(count) > points and (pre(count) + 0.5)*period > interval then 1
      else pre(count) + 1;
    bestPower = if count == 1 then v*i else max(v*i, pre(bestPower));
    bestDuty = if count == 1 or v*i > pre(bestPower) then pre(command) else pre(bestDuty);
    wanted = if count <= points then dutyMin + (dutyMax - dutyMin)*(count - 1)/(points - 1)
      elseif count == points + 1 then bestDuty
      else uphill;
  end when;
  annotation (
    defaultComponentName = "tracker",
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "sweep")}),
    Documentation(info = "<html>
<p>At the start and after every <code>interval</code>, the duty visits evenly spaced values between its limits, then returns to the best and goes on by perturb and observe. It finds the highest peak of a shaded array if the points lie closer together than the peaks. A sweep costs about half the power while it lasts.</p>
</html>"));
end Sweep;
