within Heliostore.PV;
block CellTemperature "Steady cell temperature by NOCT or by the Ross coefficient"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Temperature TNoct(min = 293.15, max = 373.15) = 318.15 "Nominal operating cell temperature"
    annotation (Dialog(group = "Heating", enable = not useRoss));
  parameter Boolean useRoss = false "Use the Ross coefficient instead of NOCT"
    annotation (Dialog(group = "Heating"));
  parameter Real ross(unit = "K.m2/W", min = 0, max = 0.2) = 0.02 "Ross coefficient: 0.02 free-standing, 0.056 on a roof"
    annotation (Dialog(group = "Heating", enable = useRoss));
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2") "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K") "Ambient temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput TCell(unit = "K") "Cell temperature"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  constant SI.Irradiance GNoct = 800 "Irradiance of the NOCT test";
  constant SI.Temperature TAmbientNoct = 293.15 "Ambient temperature of the NOCT test";
equation
  TCell = TAmbient + max(G, 0)*(if useRoss then ross else (TNoct - TAmbientNoct)/GNoct);
  annotation (
    Icon(graphics = {
      Line(points = {{0, 70}, {0, -30}}, color = {191, 0, 0}, thickness = 1),
      Ellipse(extent = {{-22, -26}, {22, -70}}, lineColor = {191, 0, 0}, fillColor = {191, 0, 0}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>NOCT: <code>TCell = TAmbient + G (NOCT - 20 &deg;C)/800</code>. Ross: <code>TCell = TAmbient + ross G</code>; with <code>ross = 0</code> the input is the cell temperature itself.</p>
<p>Wind and heat capacity are ignored, which suits steps of ten minutes and more.</p>
</html>"));
end CellTemperature;
