within Heliostore.Examples.Batteries;
model Estimation "A Kalman filter and a charge count, both started 30 points off"
  extends Modelica.Icons.Example;
  Modelica.Blocks.Sources.RealExpression load(y = if time < 3600 then -10 elseif time < 7200 then 0 elseif time < 10800 then -15 else 5) "Current"
    annotation (Placement(transformation(origin = {-80, 0}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Blocks.FourthOrder plant(battery(socStart = 0.9), power = 0, T = 298.15)
    annotation (Placement(transformation(origin = {-30, 0}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Estimators.Kalman kalman(socStart = 0.6, period = 7)
    annotation (Placement(transformation(origin = {40, 30}, extent = {{-10, -10}, {10, 10}})));
  Heliostore.Batteries.Estimators.CoulombCounting counter(socStart = 0.6)
    annotation (Placement(transformation(origin = {40, -30}, extent = {{-10, -10}, {10, 10}})));
  output Real soc = plant.soc "True state of charge";
  output Real socKalman = kalman.soc "The filter's estimate";
  output Real socCounted = counter.soc "The count";
equation
  connect(load.y, plant.current)
    annotation (Line(points = {{-69, 0}, {-41, 0}}, color = {0, 0, 127}));
  connect(plant.v, kalman.voltage)
    annotation (Line(points = {{-19, 8}, {0, 8}, {0, 34}, {29, 34}}, color = {0, 0, 127}));
  connect(plant.i, kalman.current)
    annotation (Line(points = {{-19, 4.8}, {10, 4.8}, {10, 26}, {29, 26}}, color = {0, 0, 127}));
  connect(plant.v, counter.voltage)
    annotation (Line(points = {{-19, 8}, {0, 8}, {0, -26}, {29, -26}}, color = {0, 0, 127}));
  connect(plant.i, counter.current)
    annotation (Line(points = {{-19, 4.8}, {10, 4.8}, {10, -34}, {29, -34}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 14400, Interval = 60, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The battery is a fourth-order model, which is not the filter's own. The filter finds the true charge; the count keeps its error.</p>
</html>"));
end Estimation;
