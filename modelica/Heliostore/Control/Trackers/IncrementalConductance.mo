within Heliostore.Control.Trackers;
block IncrementalConductance "Step until dI/dV = -I/V"
  extends PartialTracker;
  parameter Real tolerance(unit = "1", min = 0, max = 1) = 0.05 "Relative mismatch of the two conductances that counts as the peak"
    annotation (Dialog(group = "Steps"));
  parameter SI.Voltage vResolution(min = 1e-9) = 1e-3 "Smallest change of voltage that is believed"
    annotation (Dialog(group = "Sensors"));
  parameter SI.Current iResolution(min = 1e-9) = 1e-3 "Smallest current, or change of it, that is believed"
    annotation (Dialog(group = "Sensors"));
protected
  discrete SI.Voltage dv(start = 0, fixed = true) "Change of the voltage";
  discrete SI.Current di(start = 0, fixed = true) "Change of the current";
  discrete SI.Current slope(start = 0, fixed = true) "dP/dV, or the change of current if the voltage stood still";
equation
  when tick then
    dv = v - pre(vHeld);
    di = i - pre(iHeld);
    slope = if abs(dv) > vResolution then i + v*di/dv else di;
    wanted = pre(command) + (
      if pre(command) >= dutyMax then -step
      elseif pre(command) <= dutyMin or i < iResolution then step
      elseif abs(slope) <= (if abs(dv) > vResolution then tolerance*i else iResolution) then 0
      elseif slope > 0 then -step
      else step);
  end when;
  annotation (
    defaultComponentName = "tracker",
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "dI/dV")}),
    Documentation(info = "<html>
<p>The slope <code>dP/dV = I + V dI/dV</code> is estimated from the last two samples. The voltage is raised while it is positive and lowered while it is negative. Within <code>tolerance</code> of zero the duty rests until the current changes. Like perturb and observe, it finds the nearest peak only.</p>
</html>"));
end IncrementalConductance;
