within Heliostore.Parts.BaseClasses;
partial model PartialPart "Anything that joins a bus"
  Interfaces.Terminal terminal "To a busbar"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-10, -10}, {10, 10}})));
  SI.Power power "Power into the bus";
protected
  constant SI.Power unlimited = 1e12 "More than any part exchanges";
  SI.Power renewable = 0 "Given unless it must be spilled";
  SI.Power asked = 0 "Taken unless it must be shed";
  SI.Power committed = 0 "Given by the part's own rule; negative when taken";
  SI.Power canDischarge = 0 "Further power that it can give, at rank 1";
  SI.Power canImport = 0 "At rank 2";
  SI.Power canGiveReserve = 0 "At rank 3";
  SI.Power canOverdraw = 0 "At rank 4";
  SI.Power canGenerate = 0 "At rank 5";
  SI.Power canCharge = 0 "Further power that it can take, at rank 1";
  SI.Power canThrottle = 0 "At rank 2";
  SI.Power canDivert = 0 "At rank 3";
  SI.Power canDump = 0 "At rank 4";
  SI.Power canExport = 0 "At rank 5";
  SI.Power canTakeReserve = 0 "At rank 6";
  SI.Power delivered = renewable*(1 - terminal.taking[7]) "What the bus takes of the renewable power";
  SI.Power received = asked*(1 - terminal.giving[6]) "What it gives of the power asked for";
  SI.Power sun = 0 "For the meters: an array at its maximum power point";
  SI.Power spilled = 0 "Sun or wind left unused";
  SI.Power load = 0 "Asked for by a load";
  SI.Power served = 0 "Given to it";
  SI.Power charging = 0 "Into a battery's pins";
  SI.Power loss = 0 "Lost outside a battery";
  SI.Power room = 0 "For other parts' rules: power that a battery can take";
  SI.Power claimed = 0 "Sun and wind that it takes before any load";
  SI.Voltage busVoltage = 0 "Voltage that it gives the bus";
  Real batteries(unit = "1") = 0 "1 for a battery";
  Real level(unit = "1") = 0 "Its state of charge";
  SI.Energy capacity = 0 "Its rated energy";
  SI.Energy stored = 0 "Energy that it can still give";
equation
  -terminal.canGive = {canDischarge, canImport, canGiveReserve, canOverdraw, canGenerate, asked};
  -terminal.canTake = {canCharge, canThrottle, canDivert, canDump, canExport, canTakeReserve, renewable};
  power = delivered - received + committed
    + {canDischarge, canImport, canGiveReserve, canOverdraw, canGenerate, 0}*terminal.giving
    - {canCharge, canThrottle, canDivert, canDump, canExport, canTakeReserve, 0}*terminal.taking;
  -terminal.power = power;
  -terminal.committed = committed;
  -terminal.room = room;
  -terminal.renewable.taken = renewable;
  -terminal.claimed.taken = claimed;
  -terminal.demand.taken = asked;
  -terminal.importable.taken = canImport + canOverdraw;
  -terminal.v.taken = busVoltage;
  -terminal.soc.taken = level;
  -terminal.capacity.taken = capacity;
  -terminal.stored.taken = stored;
  -terminal.batteries.taken = batteries;
  -terminal.sun.taken = sun;
  -terminal.spilled.taken = spilled;
  -terminal.load.taken = load;
  -terminal.served.taken = served;
  -terminal.charging.taken = charging;
  -terminal.loss.taken = loss;
  annotation (
    Icon(graphics = {
      Line(points = {{0, 90}, {0, 0}}, color = {64, 64, 64}, thickness = 0.5),
      Text(extent = {{-120, -70}, {120, -105}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>A part states its offers as modifiers, such as <code>extends PartialPart(canDivert = PRated)</code>, and reads <code>power</code> to learn what the bus made of them. <a href=\"modelica://Heliostore.Parts\">Parts</a> lists the ranks.</p>
<p>No offer may be negative. Whatever is <code>committed</code> must be undone by the part's own offers, or be within what <code>terminal.surplus</code> and <code>terminal.overflow</code> show to be there. An offer must not depend on <code>power</code>.</p>
</html>"));
end PartialPart;
