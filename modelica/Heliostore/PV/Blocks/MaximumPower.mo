within Heliostore.PV.Blocks;
block MaximumPower "Any array at its maximum power point"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 1000) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 293.15) "Ambient temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput pMax(unit = "W") "Maximum power"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Blocks.Interfaces.RealOutput vMp(unit = "V") "Voltage at the maximum power point"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Blocks.Interfaces.RealOutput TCell(unit = "K") "Cell temperature"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  replaceable Heliostore.PV.Array array constrainedby BaseClasses.PartialArray "Generator"
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Tracer tracer "Holds the array at its maximum power point"
    annotation (Placement(transformation(extent = {{-10, -50}, {10, -30}})));
equation
  TCell = array.TCell;
  connect(G, array.G)
    annotation (Line(points = {{-100, 60}, {-6, 60}, {-6, 10}}, color = {0, 0, 127}));
  connect(TAmbient, array.TAmbient)
    annotation (Line(points = {{-100, -60}, {-60, -60}, {-60, 30}, {6, 30}, {6, 10}}, color = {0, 0, 127}));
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
<p>An array behind an ideal, lossless tracker.</p>
</html>"));
end MaximumPower;
