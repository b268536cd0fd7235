within Heliostore.PV.Blocks;
block Outdoors "Any array at its maximum power point, with reflection, wind and age"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 1000) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-110, 70}, {-90, 90}})));
  Modelica.Blocks.Interfaces.RealInput beamShare(unit = "1", start = 1) "Share of G that comes from the sun's direction"
    annotation (Placement(transformation(extent = {{-110, 38}, {-90, 58}})));
  Modelica.Blocks.Interfaces.RealInput beamAngle(unit = "rad", start = 0) "Angle between the sun and the normal of the plane"
    annotation (Placement(transformation(extent = {{-110, 6}, {-90, 26}})));
  Modelica.Blocks.Interfaces.RealInput serviceYears(unit = "1", start = 0) "Age of the array in years"
    annotation (Placement(transformation(extent = {{-110, -26}, {-90, -6}})));
  Modelica.Blocks.Interfaces.RealInput windAt10m(unit = "m/s", start = 2) "Wind speed 10 m above the ground"
    annotation (Placement(transformation(extent = {{-110, -58}, {-90, -38}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 293.15) "Ambient temperature"
    annotation (Placement(transformation(extent = {{-110, -90}, {-90, -70}})));
  Modelica.Blocks.Interfaces.RealOutput pMax(unit = "W") "Maximum power"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Blocks.Interfaces.RealOutput vMp(unit = "V") "Voltage at the maximum power point"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Blocks.Interfaces.RealOutput TCell(unit = "K") "Cell temperature"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  replaceable Heliostore.PV.Array array constrainedby BaseClasses.PartialArray(
    beamShare = beamShare, beamAngle = beamAngle, windAt10m = windAt10m, serviceYears = serviceYears) "Generator"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Tracer tracer "Holds the array at its maximum power point"
    annotation (Placement(transformation(extent = {{-10, -50}, {10, -30}})));
equation
  TCell = array.TCell;
  connect(G, array.G)
    annotation (Line(points = {{-100, 80}, {-6, 80}, {-6, 10}}, color = {0, 0, 127}));
  connect(TAmbient, array.TAmbient)
    annotation (Line(points = {{-100, -80}, {-60, -80}, {-60, 30}, {6, 30}, {6, 10}}, color = {0, 0, 127}));
  connect(array.p, tracer.p)
    annotation (Line(points = {{-10, 0}, {-30, 0}, {-30, -40}, {-10, -40}}, color = {0, 0, 255}));
  connect(array.n, tracer.n)
    annotation (Line(points = {{10, 0}, {30, 0}, {30, -40}, {10, -40}}, color = {0, 0, 255}));
  connect(array.vMp, tracer.vSet)
    annotation (Line(points = {{6, -10}, {6, -16}, {40, -16}, {40, -60}, {0, -60}, {0, -50}}, color = {0, 0, 127}));
  connect(array.vMp, vMp)
    annotation (Line(points = {{6, -10}, {6, -16}, {80, -16}, {80, 0}, {100, 0}}, color = {0, 0, 127}));
  connect(array.pMax, pMax)
    annotation (Line(points = {{-6, -10}, {-6, -22}, {60, -22}, {60, 60}, {100, 60}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {Line(points = {{-70, -60}, {10, 40}, {32, 56}, {52, 36}, {70, -60}}, color = {213, 94, 0}, thickness = 0.75)}),
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.PV.Blocks.MaximumPower\">MaximumPower</a> with every input of the array as a signal. The wind counts if <code>array.useWind</code> is set, and the age if <code>array.yearlyFade</code> is.</p>
</html>"));
end Outdoors;
