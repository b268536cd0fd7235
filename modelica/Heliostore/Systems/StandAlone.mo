within Heliostore.Systems;
model StandAlone "Array, charge controller, battery, inverter and load, with an optional generator and grid"
  extends BaseClasses.PartialSystem(
    pvAvailablePower = pv.pMax,
    spilledPower = controller.spilled,
    servedPower = load.v*load.i,
    shedPower = manager.shed,
    batteryPower = battery.v*battery.i,
    lossPower = controller.loss + controller.mismatch + inverter.loss + dump.v*dump.i);
  replaceable PV.Array pv(parallel = 5) constrainedby PV.BaseClasses.PartialArray(parallel = 5) "Photovoltaic array"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-150, 60}, extent = {{20, -20}, {-20, 20}})));
  replaceable Control.PowerFlow.MPPT controller(
    leadAcid = not battery.managed, cells = battery.cells, capacityAh = battery.totalCapacityAh, PArray = pv.PRated)
    constrainedby Control.PowerFlow.BaseClasses.PartialController(
    leadAcid = not battery.managed, cells = battery.cells, capacityAh = battery.totalCapacityAh, PArray = pv.PRated) "Charge controller"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-60, 39}, extent = {{-30, -30}, {30, 30}})));
  replaceable Batteries.CIEMAT battery(cells = 18, capacityAh = 92)
    constrainedby Batteries.BaseClasses.PartialBattery(cells = 18, capacityAh = 92) "Battery bank"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-60, -44}, extent = {{-20, 20}, {20, -20}})));
  replaceable Converters.PowerFlow.InverterCharger inverter(PNominal = 500) "Inverter"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {30, 42}, extent = {{-30, -30}, {30, 30}})));
  replaceable Control.PowerFlow.EnergyManager manager(PGenerator = generator.PRated) "Dispatch on the AC side"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {56, -66}, extent = {{-28, -28}, {28, 28}})));
  Loads.Power load "The consumers"
    annotation (Placement(transformation(origin = {96, 42}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Loads.Generator generator "Backup generator; absent while its rating is zero"
    annotation (Placement(transformation(origin = {138, 42}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Loads.Power dump "Takes what a generator at its minimum load has over"
    annotation (Placement(transformation(origin = {180, 42}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Loads.Grid grid "Public grid; absent while the manager's limits are zero"
    annotation (Placement(transformation(origin = {222, 42}, extent = {{-14, -14}, {14, 14}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground arrayGround "Negative of the array"
    annotation (Placement(transformation(origin = {-186, 40}, extent = {{-8, -8}, {8, 8}})));
  Modelica.Electrical.Analog.Basic.Ground batteryGround "Negative of the battery"
    annotation (Placement(transformation(origin = {-24, -58}, extent = {{-8, -8}, {8, 8}})));
  Modelica.Electrical.Analog.Basic.Ground busGround "Negative of the inverter"
    annotation (Placement(transformation(origin = {-10, 8}, extent = {{-8, -8}, {8, 8}})));
  Modelica.Electrical.Analog.Basic.Ground neutral "Neutral of the AC side"
    annotation (Placement(transformation(origin = {76, 4}, extent = {{-8, -8}, {8, 8}})));
  output SI.Voltage batteryVoltage = battery.v "Voltage of the battery";
  output Integer stage = controller.stage "Charge stage: 0 idle, 1 bulk, 2 absorption, 3 float, 4 equalise, 5 managed";
  output SI.Time stageTime[4](each start = 0, each fixed = true, each nominal = 3600) "Time spent in stages 1 to 4";
  output Real soh(unit = "1") = battery.ageing.soh "State of health: 1 when new, 0 at the end of life";
  output SI.Energy converterLossEnergy(start = 0, fixed = true, nominal = 3.6e6) "Lost in the charge controller";
  output SI.Energy mismatchEnergy(start = 0, fixed = true, nominal = 3.6e6) "Missed away from the maximum power point";
  output SI.Energy inverterLossEnergy(start = 0, fixed = true, nominal = 3.6e6) "Lost in the inverter";
  output SI.Energy dumpedEnergy(start = 0, fixed = true, nominal = 3.6e6) "Burnt in the dump load";
  output SI.Energy generatorEnergy(start = 0, fixed = true, nominal = 3.6e6) "Produced by the generator";
  output SI.Energy importEnergy = grid.imported "Bought from the grid";
  output SI.Energy exportEnergy = grid.exported "Sold to the grid";
equation
  der(converterLossEnergy) = controller.loss;
  der(mismatchEnergy) = controller.mismatch;
  der(inverterLossEnergy) = inverter.loss;
  der(dumpedEnergy) = dump.v*dump.i;
  der(generatorEnergy) = -generator.v*generator.i;
  for k in 1:4 loop
    der(stageTime[k]) = if stage == k then 1 else 0;
  end for;
  soc = battery.soc;
  connect(pv.p, controller.pArray)
    annotation (Line(points = {{-130, 60}, {-90, 60}}, color = {0, 0, 255}));
  connect(pv.n, arrayGround.p)
    annotation (Line(points = {{-170, 60}, {-186, 60}, {-186, 48}}, color = {0, 0, 255}));
  connect(controller.pBattery, battery.p)
    annotation (Line(points = {{-84, 9}, {-84, -44}, {-80, -44}}, color = {0, 0, 255}));
  connect(controller.n, battery.n)
    annotation (Line(points = {{-36, 9}, {-36, -44}, {-40, -44}}, color = {0, 0, 255}));
  connect(battery.n, batteryGround.p)
    annotation (Line(points = {{-40, -44}, {-24, -44}, {-24, -50}}, color = {0, 0, 255}));
  connect(controller.pLoad, inverter.p1)
    annotation (Line(points = {{-30, 60}, {0, 60}}, color = {0, 0, 255}));
  connect(inverter.n1, busGround.p)
    annotation (Line(points = {{0, 24}, {-10, 24}, {-10, 16}}, color = {0, 0, 255}));
  connect(inverter.n2, neutral.p)
    annotation (Line(points = {{60, 24}, {76, 24}, {76, 12}}, color = {0, 0, 255}));
  connect(inverter.p2, load.p)
    annotation (Line(points = {{60, 60}, {76, 60}, {76, 68}, {96, 68}, {96, 56}}, color = {0, 0, 255}));
  connect(neutral.p, load.n)
    annotation (Line(points = {{76, 12}, {76, 18}, {96, 18}, {96, 28}}, color = {0, 0, 255}));
  connect(inverter.p2, generator.p)
    annotation (Line(points = {{60, 60}, {76, 60}, {76, 68}, {138, 68}, {138, 56}}, color = {0, 0, 255}));
  connect(neutral.p, generator.n)
    annotation (Line(points = {{76, 12}, {76, 18}, {138, 18}, {138, 28}}, color = {0, 0, 255}));
  connect(inverter.p2, dump.p)
    annotation (Line(points = {{60, 60}, {76, 60}, {76, 68}, {180, 68}, {180, 56}}, color = {0, 0, 255}));
  connect(neutral.p, dump.n)
    annotation (Line(points = {{76, 12}, {76, 18}, {180, 18}, {180, 28}}, color = {0, 0, 255}));
  connect(inverter.p2, grid.p)
    annotation (Line(points = {{60, 60}, {76, 60}, {76, 68}, {222, 68}, {222, 56}}, color = {0, 0, 255}));
  connect(neutral.p, grid.n)
    annotation (Line(points = {{76, 12}, {76, 18}, {222, 18}, {222, 28}}, color = {0, 0, 255}));
  connect(G, pv.G)
    annotation (Line(points = {{-210, 110}, {-138, 110}, {-138, 80}}, color = {0, 0, 127}));
  connect(TAmbient, pv.TAmbient)
    annotation (Line(points = {{-210, 86}, {-162, 86}, {-162, 80}}, color = {0, 0, 127}));
  connect(pv.pMax, controller.pMax)
    annotation (Line(points = {{-138, 40}, {-138, 34}, {-116, 34}, {-116, 45}, {-93, 45}}, color = {0, 0, 127}));
  connect(pv.vMp, controller.vMp)
    annotation (Line(points = {{-162, 40}, {-162, 28}, {-108, 28}, {-108, 33}, {-93, 33}}, color = {0, 0, 127}));
  connect(TBattery, controller.T)
    annotation (Line(points = {{-210, -76}, {-104, -76}, {-104, 21}, {-93, 21}}, color = {0, 0, 127}));
  connect(TBattery, battery.T)
    annotation (Line(points = {{-210, -76}, {-60, -76}, {-60, -66}}, color = {0, 0, 127}));
  connect(battery.iChargeMax, controller.iChargeMax)
    annotation (Line(points = {{-60, -22}, {-60, -6}, {-69, -6}, {-69, 6}}, color = {0, 0, 127}));
  connect(battery.iDischargeMax, controller.iDischargeMax)
    annotation (Line(points = {{-48, -22}, {-48, -6}, {-51, -6}, {-51, 6}}, color = {0, 0, 127}));
  connect(controller.supply, inverter.dcSupply)
    annotation (Line(points = {{-27, 27}, {-24, 27}, {-24, -8}, {9, -8}, {9, 6}}, color = {0, 0, 127}));
  connect(controller.surplus, inverter.dcSurplus)
    annotation (Line(points = {{-27, 39}, {-20, 39}, {-20, -4}, {22.5, -4}, {22.5, 6}}, color = {0, 0, 127}));
  connect(inverter.acSupply, manager.supply)
    annotation (Line(points = {{51, 9}, {51, -20}, {16, -20}, {16, -45}, {25.2, -45}}, color = {0, 0, 127}));
  connect(inverter.acSurplus, manager.surplus)
    annotation (Line(points = {{37.5, 9}, {37.5, -14}, {10, -14}, {10, -59}, {25.2, -59}}, color = {0, 0, 127}));
  connect(battery.soc, manager.soc)
    annotation (Line(points = {{-72, -22}, {-72, -16}, {-94, -16}, {-94, -88}, {4, -88}, {4, -73}, {25.2, -73}}, color = {0, 0, 127}));
  connect(demand, manager.demand)
    annotation (Line(points = {{-210, -104}, {14, -104}, {14, -87}, {25.2, -87}}, color = {0, 0, 127}));
  connect(manager.served, load.power)
    annotation (Line(points = {{86.8, -45}, {116, -45}, {116, 42}, {107.2, 42}}, color = {0, 0, 127}));
  connect(manager.generated, generator.power)
    annotation (Line(points = {{86.8, -59}, {158, -59}, {158, 42}, {149.2, 42}}, color = {0, 0, 127}));
  connect(manager.dumped, dump.power)
    annotation (Line(points = {{86.8, -73}, {200, -73}, {200, 42}, {191.2, 42}}, color = {0, 0, 127}));
  connect(manager.exchanged, grid.power)
    annotation (Line(points = {{86.8, -87}, {242, -87}, {242, 42}, {233.2, 42}}, color = {0, 0, 127}));
  annotation (
    Documentation(info = "<html>
<p>The array charges the battery through a controller, whose load terminal feeds an inverter. On the AC side the <a href=\"modelica://Heliostore.Control.PowerFlow.EnergyManager\">energy manager</a> decides what the load gets. The defaults are five 110&nbsp;W modules on a 36&nbsp;V, 92&nbsp;Ah lead-acid bank.</p>
<p>Replace the array, controller or battery by any other variant. Give the generator a rating, or the manager an import and an export limit, to bring them in; the balance is then</p>
<pre>pvAvailable + discharge + generator + import = spilled + served + charge + loss + export</pre>
<p>For DC loads, set both efficiencies of the inverter to 1. The battery current is the only iteration variable. The model holds for inputs that change every few seconds or more slowly.</p>
</html>"));
end StandAlone;
