within Heliostore.Batteries.BaseClasses;
partial block PartialRestEstimator "An estimator that reads the open-circuit table when the battery rests"
  extends PartialSampledEstimator;
  parameter Data.NonlinearDynamic data "Its open-circuit table is used"
    annotation (
      choicesAllMatching = true,
      Dialog(group = "Battery"),
      Placement(transformation(origin = {-70, 80}, extent = {{-10, -10}, {10, 10}})));
  parameter Real restRate(unit = "1/h", min = 0) = 0.002 "Current over capacity under which the battery rests"
    annotation (Dialog(group = "Rest"));
  Modelica.Blocks.Interfaces.BooleanOutput fresh(start = false, fixed = true) "The last reading renewed the estimate"
    annotation (Placement(transformation(origin = {110, -60}, extent = {{-10, -10}, {10, 10}})));
protected
  discrete SI.Time rested(start = 0, fixed = true) "Time for which the battery has rested";
  discrete SI.Voltage vOpen "Latest open-circuit voltage of one cell";
initial equation
  pre(vOpen) = Heliostore.Functions.interpolate(socStart, data.socNodes, data.ocv);
equation
  when reading then
    rested = if abs(rate) <= restRate then pre(rested) + period else 0;
  end when;
  soc = Heliostore.Functions.interpolate(vOpen, data.ocv, data.socNodes);
  annotation (
    Documentation(info = "<html>
<p>An estimator gives <code>vOpen</code> and <code>fresh</code> at each reading. Between rests the estimate is held. The table must rise strictly.</p>
</html>"));
end PartialRestEstimator;
