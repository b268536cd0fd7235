within Heliostore.PV.Blocks;
block ShadedCurve "Current-voltage curve of a module with three substrings in partial shade"
  extends Modelica.Blocks.Icons.Block;
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 1000) "Irradiance on the unshaded cells"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput TCell(unit = "K", start = 298.15) "Cell temperature"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V", start = 0) "Terminal voltage"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput i(unit = "A") "Current delivered at v"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  parameter Real shade[3](each unit = "1", each min = 0, each max = 1) = {0, 0, 0.6} "Share of the light that each substring loses"
    annotation (Dialog(group = "Shade"));
  Module module(final substrings = 3, final shade = shade, final useRoss = true, final ross = 0) "Generator"
    annotation (Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Tracer tracer "Holds the terminal voltage"
    annotation (Placement(transformation(extent = {{-10, -50}, {10, -30}})));
equation
  i = tracer.i;
  connect(G, module.G)
    annotation (Line(points = {{-100, 60}, {-6, 60}, {-6, 10}}, color = {0, 0, 127}));
  connect(TCell, module.TAmbient)
    annotation (Line(points = {{-100, 0}, {-60, 0}, {-60, 30}, {6, 30}, {6, 10}}, color = {0, 0, 127}));
  connect(v, tracer.vSet)
    annotation (Line(points = {{-100, -60}, {0, -60}, {0, -50}}, color = {0, 0, 127}));
  connect(module.p, tracer.p)
    annotation (Line(points = {{-10, 0}, {-30, 0}, {-30, -40}, {-10, -40}}, color = {0, 0, 255}));
  connect(module.n, tracer.n)
    annotation (Line(points = {{10, 0}, {30, 0}, {30, -40}, {10, -40}}, color = {0, 0, 255}));
  annotation (
    Icon(graphics = {Line(points = {{-70, 56}, {-20, 52}, {-6, 36}, {2, 0}, {44, -4}, {60, -20}, {70, -60}}, color = {213, 94, 0}, thickness = 0.75)}),
    Documentation(info = "<html>
<p>A curve tracer around <a href=\"modelica://Heliostore.PV.Module\">Module</a>.</p>
</html>"));
end ShadedCurve;
