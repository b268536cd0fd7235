within Heliostore.Systems;
model GridPlant "Solar farm with a battery, bound to its day-ahead forecast"
  extends Icons.System;
  parameter Integer inverters(min = 1) = 8 "Inverters, each with a transformer of its own"
    annotation (Dialog(group = "Plant"));
  Modelica.Blocks.Interfaces.RealInput G(unit = "W/m2", start = 0) "Irradiance on the plane of the array"
    annotation (Placement(transformation(extent = {{-220, 100}, {-200, 120}}), iconTransformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K", start = 298.15) "Air temperature"
    annotation (Placement(transformation(extent = {{-220, 80}, {-200, 100}}), iconTransformation(extent = {{-120, 15}, {-100, 35}})));
  Modelica.Blocks.Interfaces.RealInput TBattery(unit = "K", start = 298.15) "Battery temperature"
    annotation (Placement(transformation(extent = {{-220, -96}, {-200, -76}}), iconTransformation(extent = {{-120, -35}, {-100, -15}})));
  Modelica.Blocks.Interfaces.RealInput forecast(unit = "W", start = 0) "Export announced the day before"
    annotation (Placement(transformation(extent = {{-220, -120}, {-200, -100}}), iconTransformation(extent = {{-120, -85}, {-100, -65}})));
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
  replaceable Batteries.Tremblay battery(cells = 203, capacityAh = 41, parallel = 20)
    constrainedby Batteries.BaseClasses.PartialBattery(cells = 203, capacityAh = 41, parallel = 20) "All containers"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-110, -46}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  Converters.PowerFlow.InverterCharger converter(PNominal = 1e6, eta10 = 0.95, eta100 = 0.97) "The battery's converter"
    annotation (Placement(transformation(origin = {10, -46}, extent = {{-25, -25}, {25, 25}})));
  Modelica.Blocks.Sources.RealExpression mostOut(y = battery.v*battery.iDischargeMax) "Most that the battery can give"
    annotation (Placement(transformation(extent = {{-70, -94}, {-40, -80}})));
  Modelica.Blocks.Sources.RealExpression mostIn(y = -battery.v*battery.iChargeMax) "Most that it can take"
    annotation (Placement(transformation(extent = {{-70, -108}, {-40, -94}})));
  replaceable Control.Dispatch.Commitment commitment(PInstalled = pv.PRated) "The band"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {130, 44}, extent = {{-24, -24}, {24, 24}})));
  Loads.Power feeder "Where the transformers feed in"
    annotation (Placement(transformation(origin = {160, -46}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Loads.Grid grid "Public grid"
    annotation (Placement(transformation(origin = {214, -46}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground batteryGround "Negative of the battery"
    annotation (Placement(transformation(origin = {-28, -74}, extent = {{-6, -6}, {6, 6}})));
  Modelica.Electrical.Analog.Basic.Ground neutral "Neutral of the AC side"
    annotation (Placement(transformation(origin = {130, -82}, extent = {{-8, -8}, {8, 8}})));
  output SI.Power farmPower = transformer.pOut "Power that the farm could give to the grid";
  output Real soc(unit = "1") = battery.soc "State of charge";
  output Real soh(unit = "1") = battery.ageing.soh "State of health: 1 when new, 0 at the end of life";
  output SI.Power tolerance = commitment.tolerance "Allowed deviation from the forecast";
  output SI.Energy pvAvailableEnergy(start = 0, fixed = true, nominal = 3.6e9) "The array at its maximum power point";
  output SI.Energy spilledEnergy(start = 0, fixed = true, nominal = 3.6e9) "Clipped by the inverters, or curtailed";
  output SI.Energy exportEnergy = grid.exported "Delivered to the grid";
  output SI.Energy shortfallEnergy(start = 0, fixed = true, nominal = 3.6e9) "Missing under the band";
  output SI.Energy chargeEnergy(start = 0, fixed = true, nominal = 3.6e9) "Into the battery";
  output SI.Energy dischargeEnergy(start = 0, fixed = true, nominal = 3.6e9) "Out of the battery";
  output SI.Energy lossEnergy(start = 0, fixed = true, nominal = 3.6e9) "Lost in inverters, transformers and the battery's converter";
  output SI.Time failureTime(start = 0, fixed = true, nominal = 3600) "Time under the band";
equation
  der(pvAvailableEnergy) = pv.pMax;
  der(spilledEnergy) = clipping.clipped + commitment.curtailed;
  der(shortfallEnergy) = commitment.shortfall;
  der(chargeEnergy) = max(battery.v*battery.i, 0);
  der(dischargeEnergy) = max(-battery.v*battery.i, 0);
  der(lossEnergy) = inverter.loss + transformer.loss + converter.loss;
  der(failureTime) = if commitment.failing then 1 else 0;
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
  connect(battery.p, converter.p1)
    annotation (Line(points = {{-110, -26}, {-110, -22}, {-28, -22}, {-28, -31}, {-15, -31}}, color = {0, 0, 255}));
  connect(battery.n, converter.n1)
    annotation (Line(points = {{-110, -66}, {-110, -70}, {-60, -70}, {-60, -61}, {-15, -61}}, color = {0, 0, 255}));
  connect(converter.n1, batteryGround.p)
    annotation (Line(points = {{-15, -61}, {-28, -61}, {-28, -68}}, color = {0, 0, 255}));
  connect(converter.p2, feeder.p)
    annotation (Line(points = {{35, -31}, {50, -31}, {50, -22}, {160, -22}, {160, -32}}, color = {0, 0, 255}));
  connect(feeder.p, grid.p)
    annotation (Line(points = {{160, -32}, {160, -22}, {214, -22}, {214, -32}}, color = {0, 0, 255}));
  connect(converter.n2, neutral.p)
    annotation (Line(points = {{35, -61}, {50, -61}, {50, -68}, {130, -68}, {130, -74}}, color = {0, 0, 255}));
  connect(neutral.p, feeder.n)
    annotation (Line(points = {{130, -74}, {130, -68}, {160, -68}, {160, -60}}, color = {0, 0, 255}));
  connect(feeder.n, grid.n)
    annotation (Line(points = {{160, -60}, {160, -68}, {214, -68}, {214, -60}}, color = {0, 0, 255}));
  connect(TBattery, battery.T)
    annotation (Line(points = {{-210, -86}, {-78, -86}, {-78, -46}, {-88, -46}}, color = {0, 0, 127}));
  connect(mostOut.y, converter.dcSupply)
    annotation (Line(points = {{-38.5, -87}, {-7.5, -87}, {-7.5, -76}}, color = {0, 0, 127}));
  connect(mostIn.y, converter.dcSurplus)
    annotation (Line(points = {{-38.5, -101}, {3.75, -101}, {3.75, -76}}, color = {0, 0, 127}));
  connect(transformer.pOut, commitment.available)
    annotation (Line(points = {{56, 62}, {103.6, 62}}, color = {0, 0, 127}));
  connect(converter.acSupply, commitment.supply)
    annotation (Line(points = {{27.5, -73.5}, {27.5, -87}, {76, -87}, {76, 50}, {103.6, 50}}, color = {0, 0, 127}));
  connect(converter.acSurplus, commitment.surplus)
    annotation (Line(points = {{16.25, -73.5}, {16.25, -101}, {84, -101}, {84, 38}, {103.6, 38}}, color = {0, 0, 127}));
  connect(forecast, commitment.forecast)
    annotation (Line(points = {{-210, -110}, {92, -110}, {92, 26}, {103.6, 26}}, color = {0, 0, 127}));
  connect(commitment.solar, feeder.power)
    annotation (Line(points = {{156.4, 53.6}, {186, 53.6}, {186, -46}, {171.2, -46}}, color = {0, 0, 127}));
  connect(commitment.exchanged, grid.power)
    annotation (Line(points = {{156.4, 34.4}, {240, 34.4}, {240, -46}, {225.2, -46}}, color = {0, 0, 127}));
  annotation (
    Diagram(coordinateSystem(extent = {{-200, -120}, {260, 120}})),
    Documentation(info = "<html>
<p>After Hern&aacute;ndez-Torres, Turpin, Roboam and Sareni (2016). The <a href=\"modelica://Heliostore.Control.Dispatch.Commitment\">commitment</a> sets what the farm feeds in and what the grid takes; the battery makes up the difference through its converter, whose efficiencies are assumed. Each energy is integrated on its own:</p>
<pre>pvAvailable + discharge = spilled + export + charge + loss</pre>
<p>The defaults are 12,000 Fonroche modules (3.42&nbsp;MW) on eight 540&nbsp;kW inverters that share the power equally. The published losses are 6.5&nbsp;% for reflection, datasheet deviation and inverter, 1.5&nbsp;% for mismatch, 0.5&nbsp;% for wiring and 1&nbsp;% for soiling. The inverter is modelled here and loses about 2.5&nbsp;%, which leaves 6.8&nbsp;% for <code>pv.losses</code>. The modules do not age.</p>
<p>Curtailment is counted behind the transformers, so their losses and the inverters' are those of the uncurtailed power. The default battery has the size of one Saft Intensium Max 20M. Any model will do; a lead-acid one is held to its own limits, with no charge stages. The containers' cooling is left out.</p>
</html>"));
end GridPlant;
