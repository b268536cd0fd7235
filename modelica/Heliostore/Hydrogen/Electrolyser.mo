within Heliostore.Hydrogen;
model Electrolyser "Alkaline electrolyser"
  extends BaseClasses.Stack(redeclare replaceable parameter Data.Alkaline3600W data);
  parameter Real minimumLoad(unit = "1", min = 0.01, max = 0.9) = 0.2 "Share of the full current or power under which the gases are too impure"
    annotation (Dialog(group = "Stack"));
  parameter Real conductancePerCurrent(unit = "W/(K.A)", min = 0) = 0.0553 "Rise of the conductance with the current, as bubbles stir the electrolyte"
    annotation (Dialog(group = "Heat"));
  parameter SI.Time coolingTime(min = 1) = 1200 "Time constant with which water cooling lets the stack near its rated temperature"
    annotation (Dialog(group = "Heat"));
  parameter SI.Power PStandby(min = 0) = 150 "Auxiliary power on standby"
    annotation (Dialog(group = "Auxiliaries"));
  parameter SI.Power PRunning(min = 0) = 300 "Auxiliary power while running"
    annotation (Dialog(group = "Auxiliaries"));
  parameter SI.Power PProportional(min = 1) = 35e3 "Rating above which the auxiliaries grow in proportion"
    annotation (Dialog(group = "Auxiliaries"));
  parameter Boolean standbyShrinks = true "A stack under the reference size needs less than PStandby, in proportion"
    annotation (Dialog(group = "Auxiliaries"));
  parameter Boolean runningShrinks = true "Likewise for PRunning"
    annotation (Dialog(group = "Auxiliaries"));
  final parameter SI.Power PStack = vRated*JMax*data.area "Rated power of one stack";
  final parameter Real auxiliaryScale(unit = "1") = max(1, scale*PStack/PProportional) "Factor on the auxiliary powers";
  final parameter SI.Power standbyPower = PStandby*auxiliaryScale*(if standbyShrinks then min(scale*PStack/PReference, 1) else 1) "Auxiliaries of this stack on standby";
  final parameter SI.Power runningPower = PRunning*auxiliaryScale*(if runningShrinks then min(scale*PStack/PReference, 1) else 1) "And while it runs";
  final parameter SI.Current iMax = JMax*area "Highest current";
  Modelica.Blocks.Interfaces.BooleanInput ready "True on standby and while running"
    annotation (Placement(transformation(origin = {-60, 100}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  SI.Power pAuxiliary "Power that pumps and controls need, besides that at the pins";
  SI.HeatFlowRate cooling "Heat that the cooling water takes";
protected
  constant SI.Power PReference = 3600 "Rating of the unit whose auxiliaries were published";
  constant SI.MolarHeatCapacity cpOxygen = 29.4 "Heat capacity of oxygen";
  SI.HeatFlowRate heatLost "Heat that the air and the gases take";
equation
  assert(vOpen < vRated and vRated > data.cells*vThermoneutral and vOpen < data.cells*data.vLimit,
    "These data give no working electrolyser: its voltage must rise with the current, from under vLimit to above 1.48 V a cell. Check E, b and D, or fit again.");
  J = i/area;
  pAuxiliary = if running then runningPower elseif ready then standbyPower else 0;
  hydrogenFlow = data.faradayEfficiency*reactionRate;
  gas.molarFlow = -hydrogenFlow;
  heatReleased = (v - data.cells*vThermoneutral)*i;
  heatLost = (thermalScale*data.conductance + conductancePerCurrent*i
    + cpHydrogen*hydrogenFlow + cpOxygen*oxygenFlow)*(T - TAmbient);
  cooling = max(0, heatReleased - heatLost - thermalScale*data.heatCapacity*(data.TRated - T)/coolingTime);
  heatRemoved = heatLost + cooling;
  annotation (
    Icon(graphics = {
      Ellipse(extent = {{-34, -8}, {-14, -28}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{4, 8}, {32, -20}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{-28, 38}, {4, 6}}, lineColor = {0, 114, 178}, fillColor = {86, 180, 233}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>After Busquet (2004). With <code>n</code> cells and the current <code>I</code> into the positive pin, it makes <code>0.99 n I/(2 F)</code> of hydrogen and half as much oxygen, and uses as much water as it makes hydrogen.</p>
<p><code>Cp dT/dt = n (V - 1.48) I - (h0 + a I)(T - Ta) - gas - cooling</code>. The gases leave at the stack's temperature. Water cooling keeps the stack under its rated temperature.</p>
<p>A valve holds the cells at <code>pOxygen</code>. There is no compressor: the caller stops the stack before the tank reaches that pressure, keeps it between <code>minimumLoad</code> and its maximum, and supplies <code>pAuxiliary</code>. The minimum load, the cooling time and the smaller auxiliaries of stacks under 3.6&nbsp;kW are assumptions. Purging and the time to start are left out.</p>
</html>"));
end Electrolyser;
