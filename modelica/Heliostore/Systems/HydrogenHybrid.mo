within Heliostore.Systems;
model HydrogenHybrid "Stand-alone system that stores days in a battery and seasons as hydrogen"
  extends BaseClasses.PartialSystem(
    pvAvailablePower = pv.pMax,
    spilledPower = controller.spilled,
    servedPower = load.v*load.i,
    shedPower = max(demand - inverter.acSupply, 0),
    batteryPower = battery.v*battery.i,
    lossPower = controller.loss + controller.mismatch + inverter.loss);
  replaceable PV.Array pv(series = 2, parallel = 20)
    constrainedby PV.BaseClasses.PartialArray(series = 2, parallel = 20) "Photovoltaic array"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-150, 60}, extent = {{20, -20}, {-20, 20}})));
  replaceable Control.PowerFlow.MPPT controller(
    leadAcid = not battery.managed, cells = battery.cells, capacityAh = battery.totalCapacityAh, PArray = pv.PRated)
    constrainedby Control.PowerFlow.BaseClasses.PartialController(
    leadAcid = not battery.managed, cells = battery.cells, capacityAh = battery.totalCapacityAh, PArray = pv.PRated) "Charge controller"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-80, 39}, extent = {{-30, -30}, {30, 30}})));
  replaceable Batteries.CIEMAT battery(cells = 24, capacityAh = 368)
    constrainedby Batteries.BaseClasses.PartialBattery(cells = 24, capacityAh = 368) "Battery bank, directly on the bus"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-80, -44}, extent = {{-20, 20}, {20, -20}})));
  replaceable Converters.PowerFlow.InverterCharger inverter(PNominal = 1000, dcSurplus = 0) "Inverter"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {180, 88}, extent = {{-20, -20}, {20, 20}})));
  Loads.Power load "The consumers"
    annotation (Placement(transformation(origin = {232, 88}, extent = {{-12, -12}, {12, 12}}, rotation = 270)));
  replaceable Hydrogen.ElectrolyserUnit electrolyser(stack(pOxygen = tank.pMax)) "Electrolyser, held at the tank's highest pressure"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {110, 20}, extent = {{-20, -20}, {20, 20}})));
  replaceable Hydrogen.FuelCellUnit fuelCell "Fuel cell"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {190, 20}, extent = {{-20, -20}, {20, 20}})));
  Hydrogen.Tank tank(V = 20) "Hydrogen tank"
    annotation (Placement(transformation(origin = {236, -84}, extent = {{20, -20}, {-20, 20}})));
  replaceable Control.Dispatch.HydrogenManager manager(
    PStandby = electrolyser.PStandby,
    PElectrolyserMin = electrolyser.PMin,
    PElectrolyserMax = electrolyser.PMax,
    PFuelCellMax = fuelCell.PMax) "Energy management"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {36, -40}, extent = {{-30, -30}, {30, 30}})));
  Modelica.Blocks.Sources.RealExpression sun(y = controller.v*controller.iAvailable) "Most that the array can bring to the bus"
    annotation (Placement(transformation(extent = {{-48, -22}, {-20, -10}})));
  Modelica.Blocks.Sources.RealExpression need(y = Functions.clamp(battery.v/vDead - 1, 0, 1)*Converters.PowerFlow.Curves.twoWayInput(
    min(demand, inverter.PNominal), inverter.K0, inverter.K1, inverter.K2)) "The demand as the bus sees it"
    annotation (Placement(transformation(extent = {{-48, -34}, {-20, -22}})));
  Modelica.Blocks.Sources.RealExpression served(y = min(demand, inverter.acSupply)) "What the load gets"
    annotation (Placement(transformation(extent = {{204, 106}, {230, 118}})));
  Modelica.Electrical.Analog.Basic.Ground arrayGround "Negative of the array"
    annotation (Placement(transformation(origin = {-186, 40}, extent = {{-8, -8}, {8, 8}})));
  Modelica.Electrical.Analog.Basic.Ground batteryGround "Negative of the battery"
    annotation (Placement(transformation(origin = {-48, -58}, extent = {{-6, -6}, {6, 6}})));
  Modelica.Electrical.Analog.Basic.Ground busGround "Negative of the inverter and the electrolyser"
    annotation (Placement(transformation(origin = {140, 2}, extent = {{-6, -6}, {6, 6}})));
  Modelica.Electrical.Analog.Basic.Ground fuelCellGround "Negative of the fuel cell"
    annotation (Placement(transformation(origin = {220, 2}, extent = {{-6, -6}, {6, 6}})));
  Modelica.Electrical.Analog.Basic.Ground neutral "Neutral of the AC side"
    annotation (Placement(transformation(origin = {214, 66}, extent = {{-6, -6}, {6, 6}})));
  output SI.Voltage batteryVoltage = battery.v "Voltage of the battery and the bus";
  output Integer stage = controller.stage "Charge stage: 0 idle, 1 bulk, 2 absorption, 3 float, 4 equalise, 5 managed";
  output Real soh(unit = "1") = battery.ageing.soh "State of health: 1 when new, 0 at the end of life";
  output SI.Pressure tankPressure = tank.gas.p "Absolute pressure in the tank";
  output SI.Energy electrolyserEnergy = electrolyser.energy "Taken from the bus by the electrolyser, its converter and its auxiliaries";
  output SI.Energy fuelCellEnergy = fuelCell.energy "Given to the bus by the fuel cell";
  output SI.AmountOfSubstance hydrogenMade = electrolyser.hydrogen "Put into the tank";
  output SI.AmountOfSubstance hydrogenUsed = fuelCell.hydrogen "Taken from the tank";
protected
  constant SI.Voltage vDead = 0.05 "A bus this low, as on an empty supercapacitor, carries no power until the sun lifts it";
equation
  soc = battery.soc;
  connect(pv.p, controller.pArray)
    annotation (Line(points = {{-130, 60}, {-110, 60}}, color = {0, 0, 255}));
  connect(pv.n, arrayGround.p)
    annotation (Line(points = {{-170, 60}, {-186, 60}, {-186, 48}}, color = {0, 0, 255}));
  connect(controller.pBattery, battery.p)
    annotation (Line(points = {{-104, 9}, {-104, -44}, {-100, -44}}, color = {0, 0, 255}));
  connect(controller.n, battery.n)
    annotation (Line(points = {{-56, 9}, {-56, -44}, {-60, -44}}, color = {0, 0, 255}));
  connect(battery.n, batteryGround.p)
    annotation (Line(points = {{-60, -44}, {-48, -44}, {-48, -52}}, color = {0, 0, 255}));
  connect(controller.pLoad, inverter.p1)
    annotation (Line(points = {{-50, 60}, {-36, 60}, {-36, 100}, {160, 100}}, color = {0, 0, 255}));
  connect(controller.pLoad, electrolyser.p)
    annotation (Line(points = {{-50, 60}, {-36, 60}, {-36, 100}, {80, 100}, {80, 20}, {90, 20}}, color = {0, 0, 255}));
  connect(controller.pLoad, fuelCell.p)
    annotation (Line(points = {{-50, 60}, {-36, 60}, {-36, 100}, {152, 100}, {152, 20}, {170, 20}}, color = {0, 0, 255}));
  connect(inverter.n1, busGround.p)
    annotation (Line(points = {{160, 76}, {140, 76}, {140, 8}}, color = {0, 0, 255}));
  connect(electrolyser.n, busGround.p)
    annotation (Line(points = {{130, 20}, {140, 20}, {140, 8}}, color = {0, 0, 255}));
  connect(fuelCell.n, fuelCellGround.p)
    annotation (Line(points = {{210, 20}, {220, 20}, {220, 8}}, color = {0, 0, 255}));
  connect(inverter.p2, load.p)
    annotation (Line(points = {{200, 100}, {232, 100}}, color = {0, 0, 255}));
  connect(inverter.n2, load.n)
    annotation (Line(points = {{200, 76}, {232, 76}}, color = {0, 0, 255}));
  connect(inverter.n2, neutral.p)
    annotation (Line(points = {{200, 76}, {214, 76}, {214, 72}}, color = {0, 0, 255}));
  connect(electrolyser.gas, tank.gas)
    annotation (Line(points = {{110, 40}, {110, 48}, {236, 48}, {236, -72}}, color = {0, 114, 178}, thickness = 0.5));
  connect(fuelCell.gas, tank.gas)
    annotation (Line(points = {{190, 40}, {190, 48}, {236, 48}, {236, -72}}, color = {0, 114, 178}, thickness = 0.5));
  connect(G, pv.G)
    annotation (Line(points = {{-210, 110}, {-138, 110}, {-138, 80}}, color = {0, 0, 127}));
  connect(TAmbient, pv.TAmbient)
    annotation (Line(points = {{-210, 86}, {-162, 86}, {-162, 80}}, color = {0, 0, 127}));
  connect(TAmbient, electrolyser.TAmbient)
    annotation (Line(points = {{-210, 86}, {122, 86}, {122, 42}}, color = {0, 0, 127}));
  connect(TAmbient, fuelCell.TAmbient)
    annotation (Line(points = {{-210, 86}, {122, 86}, {122, 52}, {202, 52}, {202, 42}}, color = {0, 0, 127}));
  connect(pv.pMax, controller.pMax)
    annotation (Line(points = {{-138, 40}, {-138, 34}, {-124, 34}, {-124, 45}, {-113, 45}}, color = {0, 0, 127}));
  connect(pv.vMp, controller.vMp)
    annotation (Line(points = {{-162, 40}, {-162, 28}, {-120, 28}, {-120, 33}, {-113, 33}}, color = {0, 0, 127}));
  connect(TBattery, controller.T)
    annotation (Line(points = {{-210, -76}, {-124, -76}, {-124, 21}, {-113, 21}}, color = {0, 0, 127}));
  connect(TBattery, battery.T)
    annotation (Line(points = {{-210, -76}, {-80, -76}, {-80, -66}}, color = {0, 0, 127}));
  connect(battery.iChargeMax, controller.iChargeMax)
    annotation (Line(points = {{-80, -22}, {-80, -6}, {-89, -6}, {-89, 6}}, color = {0, 0, 127}));
  connect(battery.iDischargeMax, controller.iDischargeMax)
    annotation (Line(points = {{-68, -22}, {-68, -6}, {-71, -6}, {-71, 6}}, color = {0, 0, 127}));
  connect(sun.y, manager.solar)
    annotation (Line(points = {{-18.6, -16}, {3, -16}}, color = {0, 0, 127}));
  connect(need.y, manager.demand)
    annotation (Line(points = {{-18.6, -28}, {3, -28}}, color = {0, 0, 127}));
  connect(controller.surplus, manager.surplus)
    annotation (Line(points = {{-47, 39}, {-6, 39}, {-6, -40}, {3, -40}}, color = {0, 0, 127}));
  connect(controller.supply, manager.supply)
    annotation (Line(points = {{-47, 27}, {-12, 27}, {-12, -52}, {3, -52}}, color = {0, 0, 127}));
  connect(battery.soc, manager.soc)
    annotation (Line(points = {{-92, -22}, {-92, -16}, {-114, -16}, {-114, -88}, {-12, -88}, {-12, -64}, {3, -64}}, color = {0, 0, 127}));
  connect(tank.fill, manager.fill)
    annotation (Line(points = {{214, -84}, {36, -84}, {36, -73}}, color = {0, 0, 127}));
  connect(manager.totalSupply, inverter.dcSupply)
    annotation (Line(points = {{12, -7}, {12, 57}, {166, 57}, {166, 64}}, color = {0, 0, 127}));
  connect(served.y, load.power)
    annotation (Line(points = {{231.3, 112}, {250, 112}, {250, 88}, {241.6, 88}}, color = {0, 0, 127}));
  connect(manager.electrolyserPower, electrolyser.power)
    annotation (Line(points = {{69, -16}, {98, -16}, {98, -2}}, color = {0, 0, 127}));
  connect(manager.electrolyserRunning, electrolyser.running)
    annotation (Line(points = {{69, -28}, {110, -28}, {110, -2}}, color = {255, 0, 255}));
  connect(manager.electrolyserReady, electrolyser.ready)
    annotation (Line(points = {{69, -40}, {122, -40}, {122, -2}}, color = {255, 0, 255}));
  connect(manager.fuelCellPower, fuelCell.power)
    annotation (Line(points = {{69, -52}, {178, -52}, {178, -2}}, color = {0, 0, 127}));
  connect(manager.fuelCellRunning, fuelCell.running)
    annotation (Line(points = {{69, -64}, {190, -64}, {190, -2}}, color = {255, 0, 255}));
  annotation (
    Documentation(info = "<html>
<p>After Busquet (2004). The battery holds the DC bus. The array, the electrolyser and the fuel cell each have a DC/DC converter, and the load has an inverter. The <a href=\"modelica://Heliostore.Control.Dispatch.HydrogenManager\">manager</a> runs the two stacks. The balance on the bus is</p>
<pre>pvAvailable + discharge + fuelCell = spilled + served + charge + loss + electrolyser</pre>
<p>There is no compressor: the electrolyser works at the tank's highest pressure. Both stacks stand in the outside air, and their heat is not used. A design is autonomous when the tank ends the year as full as it began.</p>
</html>"));
end HydrogenHybrid;
