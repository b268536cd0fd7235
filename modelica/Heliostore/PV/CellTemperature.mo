within Heliostore.PV;
block CellTemperature "Steady cell temperature by NOCT, with or without wind, or by the Ross coefficient"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Temperature TNoct(min = 293.15, max = 373.15) = 318.15 "Nominal operating cell temperature"
    annotation (Dialog(group = "Heating", enable = not useRoss));
  parameter Boolean useRoss = false "Use the Ross coefficient instead of NOCT"
    annotation (Dialog(group = "Heating"));
  parameter Real ross(unit = "K.m2/W", min = 0, max = 0.2) = 0.02 "Ross coefficient: 0.02 free-standing, 0.056 on a roof"
    annotation (Dialog(group = "Heating", enable = useRoss));
  parameter Boolean useWind = false "Let the wind, and the power that is drawn, cool the cells below their NOCT"
    annotation (Dialog(group = "Heating", enable = not useRoss));
  parameter Real electricShare(unit = "1", min = 0, max = 0.5) = 0.2 "Efficiency of the module: light that leaves as power does not heat it"
    annotation (Dialog(group = "Heating", enable = useWind and not useRoss));
  input Real windAt10m(unit = "m/s") = 2 "Wind speed 10 m above the ground"
    annotation (Dialog(group = "Heating", enable = useWind and not useRoss));
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2") "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-110, 50}, {-90, 70}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K") "Ambient temperature"
    annotation (Placement(transformation(extent = {{-110, -70}, {-90, -50}})));
  Modelica.Blocks.Interfaces.RealOutput TCell(unit = "K") "Cell temperature"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  constant SI.Irradiance GNoct = 800 "Irradiance of the NOCT test";
  constant SI.Temperature TAmbientNoct = 293.15 "Ambient temperature of the NOCT test";
  constant Real absorbed(unit = "1") = 0.9 "Share of the light that a module absorbs";
  constant Real shelter(unit = "1") = 0.51 "Wind at an array of one storey's height over that at 10 m";
  constant SI.Velocity windNoct = 1 "Wind of the NOCT test";
  Real relief(unit = "1") "Warming over that in the NOCT test's wind and open circuit";
equation
  relief = if useWind then (1 - electricShare/absorbed)/(0.6 + 0.4*shelter*max(windAt10m, 0)/windNoct) else 1;
  TCell = TAmbient + max(G, 0)*(if useRoss then ross else relief*(TNoct - TAmbientNoct)/GNoct);
  annotation (
    Icon(graphics = {
      Line(points = {{0, 70}, {0, -30}}, color = {191, 0, 0}, thickness = 1),
      Ellipse(extent = {{-22, -26}, {22, -70}}, lineColor = {191, 0, 0}, fillColor = {191, 0, 0}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>NOCT: <code>TCell = TAmbient + G (NOCT - 20 &deg;C)/800</code>. Ross: <code>TCell = TAmbient + ross G</code>; with <code>ross = 0</code> the input is the cell temperature itself.</p>
<p>NOCT is measured at open circuit in a wind of 1 m/s, so a working array is mostly cooler. With <code>useWind</code> the rise is multiplied by <code>(1 - electricShare/0.9) 9.5/(5.7 + 3.8 w)</code>, after Duffie and Beckman, where <code>w = 0.51 windAt10m</code> as in NREL's SAM. The array is taken to deliver its full power.</p>
<p>Heat capacity is ignored, which suits steps of ten minutes and more.</p>
</html>"));
end CellTemperature;
