within Heliostore.Control.PowerFlow.BaseClasses;
partial model PartialController "Charge controller with array, battery and load terminals"
  extends Icons.Controller;
  parameter Boolean leadAcid = true "False leaves every limit to the battery's management system"
    annotation (Dialog(group = "Battery"));
  parameter Real cells(unit = "1", min = 1) = 6 "Cells in series"
    annotation (Dialog(group = "Battery"));
  parameter Real capacityAh(unit = "A.h", min = 1e-9) = 100 "Capacity"
    annotation (Dialog(group = "Battery"));
  parameter SetPoints.Sealed setPoints "Thresholds for one lead-acid cell"
    annotation (choicesAllMatching = true, Dialog(group = "Battery"));
  parameter SI.Power PArray(min = 0) = 100 "Rated power of the array"
    annotation (Dialog(group = "Array"));
  Modelica.Electrical.Analog.Interfaces.PositivePin pArray "Array terminal"
    annotation (Placement(transformation(extent = {{-110, 60}, {-90, 80}})));
  Modelica.Electrical.Analog.Interfaces.PositivePin pLoad "Load terminal; a charger may feed in here"
    annotation (Placement(transformation(extent = {{90, 60}, {110, 80}})));
  Modelica.Electrical.Analog.Interfaces.PositivePin pBattery "Battery terminal"
    annotation (Placement(transformation(extent = {{-90, -110}, {-70, -90}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin n "Common negative"
    annotation (Placement(transformation(extent = {{70, -110}, {90, -90}})));
  Modelica.Blocks.Interfaces.RealInput pMax(unit = "W") "The array's maximum power"
    annotation (Placement(transformation(extent = {{-120, 10}, {-100, 30}})));
  Modelica.Blocks.Interfaces.RealInput vMp(unit = "V") "Its voltage at that power"
    annotation (Placement(transformation(extent = {{-120, -30}, {-100, -10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K") "Battery temperature"
    annotation (Placement(transformation(extent = {{-120, -70}, {-100, -50}})));
  Modelica.Blocks.Interfaces.RealInput iChargeMax(unit = "A") "The battery's own charging limit"
    annotation (Placement(transformation(origin = {-30, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealInput iDischargeMax(unit = "A") "The battery's own discharging limit"
    annotation (Placement(transformation(origin = {30, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput surplus(unit = "W") "Sun that the battery cannot take; negative while it has room for more"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  Modelica.Blocks.Interfaces.RealOutput supply(unit = "W") "Most that the load terminal can give"
    annotation (Placement(transformation(extent = {{100, -50}, {120, -30}})));
  Parts.ChargeStages stages(final cells = cells, final capacityAh = capacityAh, final setPoints = setPoints, enabled = leadAcid) "Limit of the charge"
    annotation (Placement(transformation(extent = {{-50, -20}, {-10, 20}})));
  Parts.LowVoltageDisconnect disconnect(final cells = cells, final capacityAh = capacityAh, final vDisconnect = setPoints.vDisconnect, final vReconnect = setPoints.vReconnect, enabled = leadAcid) "Limit of the discharge"
    annotation (Placement(transformation(extent = {{20, -70}, {60, -30}})));
  Integer stage "Charge stage, as in Parts.Stage";
  SI.Voltage v(start = 2*cells) "Battery voltage";
  SI.Voltage vArray "Voltage at which the array is held";
  SI.Current iBattery "Current into the battery";
  SI.Current iLoad "Current out of the load terminal";
  SI.Current iAvailable "Current that the array could bring to the battery's side";
  SI.Current iSolar "Current that it does bring";
  SI.Power loss "Power turned into heat";
  SI.Power mismatch "Power missed because the array is not at its best voltage";
  SI.Power spilled "Power left unused because nothing can take it";
protected
  constant SI.Voltage vMin = 0.01 "Keeps currents finite on a dead bus";
  constant SI.Power dusk = 1e-3 "Power under which nothing is charging";
equation
  v = pBattery.v - n.v;
  vArray = pArray.v - n.v;
  pLoad.v = pBattery.v;
  iBattery = -pBattery.i;
  iLoad = -pLoad.i;
  0 = pArray.i + pBattery.i + pLoad.i + n.i;

  iBattery = Functions.clamp(stages.iAllowed, -iLoad, iAvailable - iLoad);
  iSolar = iBattery + iLoad;
  supply = if pre(disconnect.connected) then max(v, 0)*(iAvailable + disconnect.iAllowed) else 0;
  surplus = min(max(v, 0)*(iAvailable - stages.iAllowed), supply);
  stage = if not (pMax > dusk or v*iLoad < -dusk) then Parts.Stage.idle elseif leadAcid then stages.stage else Parts.Stage.managed;

  stages.v = v;
  stages.i = iBattery;
  disconnect.v = v;
  disconnect.i = iBattery;
  disconnect.charged = pre(stages.stage) <> Parts.Stage.bulk;
  connect(T, stages.T)
    annotation (Line(points = {{-110, -60}, {-80, -60}, {-80, -14}, {-54, -14}}, color = {0, 0, 127}));
  connect(iChargeMax, stages.iMax)
    annotation (Line(points = {{-30, -110}, {-30, -80}, {-68, -80}, {-68, -5}, {-54, -5}}, color = {0, 0, 127}));
  connect(iDischargeMax, disconnect.iMax)
    annotation (Line(points = {{30, -110}, {30, -86}, {0, -86}, {0, -55}, {16, -55}}, color = {0, 0, 127}));
  connect(disconnect.connected, stages.connected)
    annotation (Line(points = {{62, -60}, {74, -60}, {74, -76}, {-30, -76}, {-30, -24}}, color = {255, 0, 255}));
  annotation (
    Documentation(info = "<html>
<p>The array feeds the load first, and the battery with what the <a href=\"modelica://Heliostore.Control.PowerFlow.Parts.ChargeStages\">charge stage</a> allows:</p>
<pre>iSolar = clamp(iAllowed + iLoad, 0, iAvailable)</pre>
<p>The <a href=\"modelica://Heliostore.Control.PowerFlow.Parts.LowVoltageDisconnect\">disconnect</a> acts through <code>supply</code>: the caller must not draw more than that from the load terminal. The <a href=\"modelica://Heliostore.Control.PowerFlow.EnergyManager\">energy manager</a> sees to it.</p>
<p>The array's pins show the point at which it works while it is in use. The share of that power which nothing can take is <code>spilled</code>. A variant gives <code>vArray</code>, <code>iAvailable</code>, <code>loss</code>, <code>mismatch</code> and <code>spilled</code>.</p>
</html>"));
end PartialController;
