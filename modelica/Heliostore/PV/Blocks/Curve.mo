within Heliostore.PV.Blocks;
block Curve "Current-voltage curve and key points of a single-diode array"
  extends Modelica.Blocks.Icons.Block;
  replaceable parameter Data.SiemensSM110 data constrainedby Data.SingleDiode "Module"
    annotation (choicesAllMatching = true, Dialog(group = "Module"), Placement(transformation(extent = {{-80, -100}, {-60, -80}})));
  parameter Integer series(min = 1) = 1 "Modules in a string"
    annotation (Dialog(group = "Size"));
  parameter Integer parallel(min = 1) = 1 "Strings in parallel"
    annotation (Dialog(group = "Size"));
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 1000) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput TCell(unit = "K", start = 298.15) "Cell temperature"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.RealInput v(unit = "V", start = 0) "Terminal voltage"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput i(unit = "A") "Current delivered at v"
    annotation (Placement(transformation(extent = {{90, 74}, {110, 94}})));
  Modelica.Blocks.Interfaces.RealOutput iSc(unit = "A") "Short-circuit current"
    annotation (Placement(transformation(extent = {{90, 50}, {110, 70}})));
  Modelica.Blocks.Interfaces.RealOutput vOc(unit = "V") "Open-circuit voltage"
    annotation (Placement(transformation(extent = {{90, 26}, {110, 46}})));
  Modelica.Blocks.Interfaces.RealOutput iMp(unit = "A") "Current at the maximum power point"
    annotation (Placement(transformation(extent = {{90, 2}, {110, 22}})));
  Modelica.Blocks.Interfaces.RealOutput vMp(unit = "V") "Voltage at the maximum power point"
    annotation (Placement(transformation(extent = {{90, -22}, {110, -2}})));
  Modelica.Blocks.Interfaces.RealOutput pMax(unit = "W") "Maximum power"
    annotation (Placement(transformation(extent = {{90, -46}, {110, -26}})));
  Modelica.Blocks.Interfaces.RealOutput fillFactor(unit = "1") "Maximum power over iSc vOc"
    annotation (Placement(transformation(extent = {{90, -70}, {110, -50}})));
  Modelica.Blocks.Interfaces.RealOutput efficiency(unit = "1") "Maximum power over the light on the modules"
    annotation (Placement(transformation(extent = {{90, -94}, {110, -74}})));
  Heliostore.PV.Array pv(final data = data, final series = series, final parallel = parallel, final losses = 0, final useRoss = true, final ross = 0) "Generator"
    annotation (Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Tracer tracer "Holds the terminal voltage"
    annotation (Placement(transformation(extent = {{-10, -50}, {10, -30}})));
equation
  i = tracer.i;
  iSc = Functions.current(0, pv.IL, pv.I0, pv.a, pv.RsT, pv.gSh);
  vOc = Functions.voltage(0, pv.IL, pv.I0, pv.a, pv.RsT, pv.gSh);
  iMp = if noEvent(vMp > 0) then pMax/vMp else 0;
  fillFactor = if noEvent(iSc*vOc > 0) then pMax/(iSc*vOc) else 0;
  efficiency = if noEvent(G > 0) then pMax/(G*series*parallel*pv.sizeFactor*data.area) else 0;
  connect(G, pv.G)
    annotation (Line(points = {{-100, 60}, {-6, 60}, {-6, 10}}, color = {0, 0, 127}));
  connect(TCell, pv.TAmbient)
    annotation (Line(points = {{-100, 0}, {-60, 0}, {-60, 30}, {6, 30}, {6, 10}}, color = {0, 0, 127}));
  connect(v, tracer.vSet)
    annotation (Line(points = {{-100, -60}, {0, -60}, {0, -50}}, color = {0, 0, 127}));
  connect(pv.p, tracer.p)
    annotation (Line(points = {{-10, 0}, {-30, 0}, {-30, -40}, {-10, -40}}, color = {0, 0, 255}));
  connect(pv.n, tracer.n)
    annotation (Line(points = {{10, 0}, {30, 0}, {30, -40}, {10, -40}}, color = {0, 0, 255}));
  connect(pv.vMp, vMp)
    annotation (Line(points = {{6, -10}, {6, -16}, {60, -16}, {60, -12}, {100, -12}}, color = {0, 0, 127}));
  connect(pv.pMax, pMax)
    annotation (Line(points = {{-6, -10}, {-6, -22}, {60, -22}, {60, -36}, {100, -36}}, color = {0, 0, 127}));
  annotation (
    Icon(graphics = {Line(points = {{-70, 56}, {10, 52}, {40, 36}, {58, 0}, {70, -60}}, color = {213, 94, 0}, thickness = 0.75)}),
    Documentation(info = "<html>
<p>A curve tracer around <a href=\"modelica://Heliostore.PV.Array\">Array</a>. It has no state, so each row of inputs is a measurement of its own. In darkness every key point is zero.</p>
</html>"));
end Curve;
