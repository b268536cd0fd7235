within Heliostore.Converters.BaseClasses;
partial model PartialAveraged "Averaged converter, with its output capacitor"
  extends PartialConverter;
  parameter Boolean steady = false "Leave out the inductor's and the capacitor's dynamics, for runs of hours"
    annotation (Evaluate = true, Dialog(group = "Dynamics"));
  Modelica.Electrical.Analog.Basic.Capacitor capacitor(final C = C, v(start = v2Start, fixed = true)) if not steady "Output capacitor"
    annotation (Placement(transformation(origin = {70, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
equation
  connect(capacitor.p, p2)
    annotation (Line(points = {{70, 10}, {70, 60}, {100, 60}}, color = {0, 0, 255}));
  connect(capacitor.n, n2)
    annotation (Line(points = {{70, -10}, {70, -60}, {100, -60}}, color = {0, 0, 255}));
  annotation (
    Documentation(info = "<html>
<p>Every step of the duty makes the inductor and the capacitor ring for milliseconds, and the solver must follow that. Choose <code>steady</code> when the controller waits longer than this between steps; the settled values are the same.</p>
</html>"));
end PartialAveraged;
