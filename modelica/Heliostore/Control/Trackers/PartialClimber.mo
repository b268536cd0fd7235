within Heliostore.Control.Trackers;
partial block PartialClimber "Tracker that climbs the power curve"
  extends PartialTracker;
protected
  discrete Real dutyHeld(unit = "1", start = dutyStart, fixed = true) "Duty under which the last sample was taken";
  Real uphill(unit = "1") "Duty one step further up the curve";
equation
  when tick then
    dutyHeld = pre(command);
  end when;
  uphill = pre(command) + (
    if pre(command) <= dutyMin then step
    elseif pre(command) >= dutyMax then -step
    elseif noEvent((v*i - pre(vHeld)*pre(iHeld))*(pre(command) - pre(dutyHeld)) >= 0) then step
    else -step);
  annotation (
    Documentation(info = "<html>
<p>The next step repeats the last one if the power rose, and undoes it if the power fell or the duty has reached a limit.</p>
</html>"));
end PartialClimber;
