within Heliostore.Parts.BaseClasses;
partial model PartialStorage "A battery with its charge stages, load disconnect and place in the merit order"
  extends PartialPart(
    committed = -resting,
    canDischarge = resting - low,
    canGiveReserve = low - least,
    canCharge = high - resting,
    canTakeReserve = most - high,
    room = most,
    claimed = if pre(disconnect.connected) then 0 else least,
    charging = bank.v*bank.i,
    batteries = 1,
    level = bank.soc,
    capacity = bank.nominalEnergy,
    stored = max(bank.soc - socEmpty, 0)*bank.nominalEnergy);
  input SI.Temperature T "Temperature of the battery, or around it if it has a heat balance"
    annotation (Dialog(group = "Surroundings"));
  input SI.Power lowest = -unlimited "Least charging power, until the grid's target is reached; negative allows discharge"
    annotation (Dialog(group = "Plan"));
  input SI.Power highest = unlimited "Most charging power, until sun would be spilled"
    annotation (Dialog(group = "Plan"));
  input Real reserve(unit = "1") = 0 "State of charge that is kept until the grid's target is reached"
    annotation (Dialog(group = "Plan"));
  parameter Control.PowerFlow.SetPoints.Sealed setPoints "Thresholds for one lead-acid cell"
    annotation (choicesAllMatching = true, Dialog(group = "Charging"));
  parameter Boolean regulated = true "False lets lead-acid take all that comes, as behind a plain diode"
    annotation (Dialog(group = "Charging"));
  replaceable Batteries.CIEMAT bank constrainedby Batteries.BaseClasses.PartialBattery "The cells"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {0, -60}, extent = {{-20, -20}, {20, 20}})));
  Loads.Power drive(power = -intoPins, vMin = vSmall) "Carries the power that the bus settles on"
    annotation (Placement(transformation(origin = {0, 0}, extent = {{-20, -20}, {20, 20}})));
  Modelica.Electrical.Analog.Basic.Ground ground "Negative of the battery"
    annotation (Placement(transformation(origin = {50, -80}, extent = {{-10, -10}, {10, 10}})));
  Control.PowerFlow.Parts.ChargeStages stages(
    final cells = bank.cells, final capacityAh = bank.totalCapacityAh, final setPoints = setPoints,
    enabled = regulated and not bank.managed) "Limit of the charge"
    annotation (Placement(transformation(origin = {-70, 40}, extent = {{-20, -20}, {20, 20}})));
  Control.PowerFlow.Parts.LowVoltageDisconnect disconnect(
    final cells = bank.cells, final capacityAh = bank.totalCapacityAh, final vDisconnect = setPoints.vDisconnect,
    final vReconnect = setPoints.vReconnect, enabled = not bank.managed) "Limit of the discharge"
    annotation (Placement(transformation(origin = {70, 40}, extent = {{-20, -20}, {20, 20}})));
  Integer stage "Charge stage: 0 idle, 1 bulk, 2 absorption, 3 float, 4 equalise, 5 managed";
  SI.Time stageTime[4](each start = 0, each fixed = true, each nominal = 3600) "Time spent in stages 1 to 4";
  SI.Energy lostEnergy = heatEnergy + fadedEnergy "Charged less discharged, less the gain in bank.storedEnergy";
protected
  // Metered, since the small difference of those large energies would magnify the solver's error.
  SI.Energy heatEnergy(start = 0, fixed = true, nominal = 30*bank.nominalEnergy) "Turned into heat so far";
  discrete SI.Energy fadedEnergy(start = 0, fixed = true) "Gone with lost capacity so far";
  constant SI.Voltage vSmall = 0.01 "Keeps currents finite on a dead battery";
  constant SI.Power dusk = 1e-3 "Power under which nothing is charging";
  constant Real gap = 0.002 "Charge by which it must rise above the reserve before it gives again";
  parameter Real socEmpty(unit = "1", min = 0) = if bank.managed then bank.data.socMin else max(bank.data.socMin, 0.3) "Where other parts take it for empty";
  SI.Voltage v = max(bank.v, vSmall);
  SI.Power intoPins "Power that the bus has settled on, at the battery's pins";
  SI.Power most "Most power that it can take from the bus";
  SI.Power mostOut "Most that it can give to the bus, while connected";
  SI.Power least = if pre(disconnect.connected) then -mostOut else min(terminal.renewable.total, most) "Least that it can take";
  Boolean atReserve(start = false, fixed = true) "The charge has fallen to the reserve";
  // Where no plan is bound, these conditions are constant, and the ranks of a plan drop out of the equations.
  SI.Power low = if noEvent(lowest <= -unlimited and reserve <= 0) then least
    else Functions.clamp(if pre(atReserve) then max(lowest, 0) else lowest, least, most);
  SI.Power high = if noEvent(highest >= unlimited) then most else Functions.clamp(highest, low, most);
  SI.Power resting = Functions.clamp(0, low, high) "Power that it takes while the bus is in balance";
equation
  atReserve = (if noEvent(reserve > 0) then reserve - bank.soc + (if pre(atReserve) then gap else 0) else -1) > 0;
  der(heatEnergy) = bank.heatBalance.heat;
  when bank.ageing.heldCapacity > pre(bank.ageing.heldCapacity) or bank.ageing.heldCapacity < pre(bank.ageing.heldCapacity) then
    fadedEnergy = pre(fadedEnergy) + bank.storedEnergy*(1 - bank.ageing.heldCapacity/bank.ageing.usableCapacity);
  end when;
  bank.T = T;
  stages.T = bank.TCells;
  stages.v = bank.v;
  stages.i = bank.i;
  stages.iMax = bank.iChargeMax;
  stages.connected = disconnect.connected;
  disconnect.v = bank.v;
  disconnect.i = bank.i;
  disconnect.iMax = bank.iDischargeMax;
  disconnect.charged = pre(stages.stage) <> Control.PowerFlow.Parts.Stage.bulk;
  stage = if not max(terminal.sun.total + terminal.renewable.total, intoPins) > dusk then Control.PowerFlow.Parts.Stage.idle
    elseif bank.managed then Control.PowerFlow.Parts.Stage.managed else stages.stage;
  for k in 1:4 loop
    der(stageTime[k]) = if stage == k then 1 else 0;
  end for;
  connect(drive.p, bank.p)
    annotation (Line(points = {{-20, 0}, {-40, 0}, {-40, -60}, {-20, -60}}, color = {0, 0, 255}));
  connect(drive.n, bank.n)
    annotation (Line(points = {{20, 0}, {40, 0}, {40, -60}, {20, -60}}, color = {0, 0, 255}));
  connect(bank.n, ground.p)
    annotation (Line(points = {{20, -60}, {50, -60}, {50, -70}}, color = {0, 0, 255}));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-78, -4}, {-66, -36}}, lineColor = {64, 64, 64}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-66, 20}, {74, -60}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 8),
      Rectangle(extent = {{-24, 10}, {64, -50}}, pattern = LinePattern.None, fillColor = {0, 158, 115}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Between <code>lowest</code> and <code>highest</code> the battery takes any surplus and covers any deficit; by default that is all that it can. It leaves that window, and draws on its <code>reserve</code>, only when the grid's import target would be passed or sun spilled. A fixed power has both ends of the window at that power.</p>
<p>Lead-acid is charged in <a href=\"modelica://Heliostore.Control.PowerFlow.Parts.ChargeStages\">stages</a>, whatever the source. Once the <a href=\"modelica://Heliostore.Control.PowerFlow.Parts.LowVoltageDisconnect\">disconnect</a> has tripped, it gives nothing, and the sun and wind on its bus charge it before they serve any load. A managed battery sets its own limits.</p>
</html>"));
end PartialStorage;
