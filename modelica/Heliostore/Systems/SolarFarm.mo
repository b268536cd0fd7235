within Heliostore.Systems;
model SolarFarm "Array, central inverters and transformers"
  extends Icons.System;
  parameter Integer inverters(min = 1) = 8 "Inverters, each with a transformer of its own"
    annotation (Dialog(group = "Plant"));
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 0) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-220, 100}, {-200, 120}}), iconTransformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 298.15) "Air temperature"
    annotation (Placement(transformation(extent = {{-220, 80}, {-200, 100}}), iconTransformation(extent = {{-120, 15}, {-100, 35}})));
  replaceable PV.LogarithmicArray pv(series = 20, parallel = 600, losses = 0.068)
    constrainedby PV.BaseClasses.PartialArray(series = 20, parallel = 600, losses = 0.068) "Photovoltaic array"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-150, 62}, extent = {{20, -20}, {-20, 20}})));
  PV.Tracer tracker "Holds the array at its maximum power point"
    annotation (Placement(transformation(origin = {-150, 0}, extent = {{14, 14}, {-14, -14}})));
  Control.Dispatch.Clipping clipping(final PMax = inverters*inverter.PNominal) "Limit of the inverters"
    annotation (Placement(transformation(origin = {-84, 62}, extent = {{-14, -14}, {14, 14}})));
  Converters.PowerFlow.Blocks.LogarithmicInverter inverter(final units = inverters) "Central inverters"
    annotation (Placement(transformation(origin = {-30, 62}, extent = {{-20, -20}, {20, 20}})));
  Converters.PowerFlow.Blocks.Transformer transformer(final units = inverters) "Their transformers"
    annotation (Placement(transformation(origin = {34, 62}, extent = {{-20, -20}, {20, 20}})));
  output SI.Power farmPower = transformer.pOut "Power that the farm could give to the grid";
equation
  connect(G, pv.G)
    annotation (Line(points = {{-210, 110}, {-138, 110}, {-138, 82}}, color = {0, 0, 127}));
  connect(TAmbient, pv.TAmbient)
    annotation (Line(points = {{-210, 90}, {-162, 90}, {-162, 82}}, color = {0, 0, 127}));
  connect(pv.p, tracker.p)
    annotation (Line(points = {{-130, 62}, {-122, 62}, {-122, 0}, {-136, 0}}, color = {0, 0, 255}));
  connect(pv.n, tracker.n)
    annotation (Line(points = {{-170, 62}, {-180, 62}, {-180, 0}, {-164, 0}}, color = {0, 0, 255}));
  connect(pv.vMp, tracker.vSet)
    annotation (Line(points = {{-162, 42}, {-162, 30}, {-150, 30}, {-150, 14}}, color = {0, 0, 127}));
  connect(pv.pMax, clipping.available)
    annotation (Line(points = {{-138, 42}, {-138, 34}, {-112, 34}, {-112, 62}, {-100.8, 62}}, color = {0, 0, 127}));
  connect(clipping.drawn, inverter.pIn)
    annotation (Line(points = {{-68.6, 62}, {-54, 62}}, color = {0, 0, 127}));
  connect(inverter.pOut, transformer.pIn)
    annotation (Line(points = {{-8, 62}, {10, 62}}, color = {0, 0, 127}));
  annotation (
    Diagram(coordinateSystem(extent = {{-200, -120}, {260, 120}})),
    Documentation(info = "<html>
<p>A plant without storage. The defaults are 12,000 Fonroche modules (3.42&nbsp;MW) on eight 540&nbsp;kW inverters that share the power equally.</p>
<p>The published losses are 6.5&nbsp;% for reflection, datasheet deviation and inverter, 1.5&nbsp;% for mismatch, 0.5&nbsp;% for wiring and 1&nbsp;% for soiling. The inverter is modelled here and loses about 2.5&nbsp;%, which leaves 6.8&nbsp;% for <code>pv.losses</code>. The modules do not age.</p>
</html>"));
end SolarFarm;
