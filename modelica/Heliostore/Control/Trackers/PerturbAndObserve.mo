within Heliostore.Control.Trackers;
block PerturbAndObserve "Keep going while the power rises"
  extends PartialClimber;
equation
  when tick then
    wanted = uphill;
  end when;
  annotation (
    defaultComponentName = "tracker",
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "P&O")}),
    Documentation(info = "<html>
<p>The duty takes one step each period, and turns round when the power has fallen. In steady sun it circles the peak on three levels. It climbs the nearest peak, which under partial shade need not be the highest, and it drifts while the irradiance rises quickly.</p>
</html>"));
end PerturbAndObserve;
