within Heliostore.Parts.BaseClasses;
partial model PartialSolar "An array, held at some voltage"
  extends PartialPart(sun = array.pMax, loss = converterLoss + mismatch);
  input SI.Irradiance G "Irradiance on the plane of the array"
    annotation (Dialog(group = "Weather"));
  input SI.Temperature TAmbient "Air temperature"
    annotation (Dialog(group = "Weather"));
  input Real beamShare(unit = "1") = 1 "Share of G that comes straight from the sun"
    annotation (Dialog(group = "Weather"));
  input Real beamAngle(unit = "rad") = 0 "Angle between the sun and the normal of the array"
    annotation (Dialog(group = "Weather"));
  input Real windAt10m(unit = "m/s") = 2 "Wind speed 10 m above the ground"
    annotation (Dialog(group = "Weather"));
  input Real serviceYears(unit = "1") = 0 "Age of the array in years"
    annotation (Dialog(group = "Weather"));
  replaceable PV.Array array(beamShare = beamShare, beamAngle = beamAngle, windAt10m = windAt10m, serviceYears = serviceYears)
    constrainedby PV.BaseClasses.PartialArray(
    beamShare = beamShare, beamAngle = beamAngle, windAt10m = windAt10m, serviceYears = serviceYears) "The modules"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-40, 0}, extent = {{-20, -20}, {20, 20}})));
  PV.Tracer holder(vSet = vArray) "The converter's input"
    annotation (Placement(transformation(origin = {40, 0}, extent = {{-20, -20}, {20, 20}})));
  SI.Voltage vArray "Voltage at which the array is held";
  SI.Power converterLoss "Power turned into heat";
  SI.Power mismatch "Power missed because the array is not at its best voltage";
  SI.Energy availableEnergy(start = 0, fixed = true, nominal = 3.6e6) "The array at its maximum power point, so far";
  SI.Energy converterLossEnergy(start = 0, fixed = true, nominal = 3.6e6) "Turned into heat so far";
  SI.Energy mismatchEnergy(start = 0, fixed = true, nominal = 3.6e6) "Missed so far";
equation
  array.G = G;
  array.TAmbient = TAmbient;
  der(availableEnergy) = array.pMax;
  der(converterLossEnergy) = converterLoss;
  der(mismatchEnergy) = mismatch;
  connect(array.p, holder.p)
    annotation (Line(points = {{-60, 0}, {-70, 0}, {-70, 40}, {10, 40}, {10, 0}, {20, 0}}, color = {0, 0, 255}));
  connect(array.n, holder.n)
    annotation (Line(points = {{-20, 0}, {-10, 0}, {-10, -40}, {70, -40}, {70, 0}, {60, 0}}, color = {0, 0, 255}));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-72, 20}, {72, -60}}, lineColor = {64, 64, 64}, fillColor = {31, 73, 140}, fillPattern = FillPattern.Solid),
      Line(points = {{-72, -20}, {72, -20}}, color = {200, 220, 245}),
      Line(points = {{-36, 20}, {-36, -60}}, color = {200, 220, 245}),
      Line(points = {{0, 20}, {0, -60}}, color = {200, 220, 245}),
      Line(points = {{36, 20}, {36, -60}}, color = {200, 220, 245}),
      Ellipse(extent = {{-92, 40}, {-52, 0}}, lineColor = {230, 159, 0}, fillColor = {255, 204, 51}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-36, 76}, {36, 36}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 6)}),
    Documentation(info = "<html>
<p>The array's maximum power is what is delivered, spilled, lost and missed.</p>
</html>"));
end PartialSolar;
