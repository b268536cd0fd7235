within Heliostore.Parts;
model Busbar "A DC or an AC bus, which balances its parts in merit order"
  parameter SI.Voltage VNominal(min = 1) = 48 "Voltage, unless a battery sets it"
    annotation (Dialog(group = "Bus"));
  Interfaces.Terminal terminal "For any number of parts"
    annotation (Placement(transformation(extent = {{-98, -2}, {100, 2}})));
  Interfaces.Tie tie "For an inverter"
    annotation (Placement(transformation(extent = {{-100, -4}, {-98, 4}})));
  SI.Power sun = terminal.sun.taken "The arrays at their maximum power point";
  SI.Power spilled = terminal.spilled.taken "Sun and wind left unused";
  SI.Power load = terminal.load.taken "Asked for by the loads";
  SI.Power served = terminal.served.taken "Given to them";
  SI.Power charging = terminal.charging.taken "Into the battery's pins";
  SI.Power loss = terminal.loss.taken "Lost outside the battery";
  Real soc(unit = "1") = tie.storage[1] + tie.otherStorage[1] "State of charge of the battery on either bus";
protected
  constant SI.Power trace = 1e-12 "Keeps the share of an empty offer defined";
  SI.Power surplus = terminal.renewable.taken - terminal.demand.taken "Sun and wind less the demand, on this bus";
equation
  tie.whenGiving[1] = surplus + terminal.committed;
  for k in 1:6 loop
    tie.whenGiving[k + 1] = tie.whenGiving[k] + terminal.canGive[k];
    terminal.giving[k] = Functions.clamp(
      -(tie.whenGiving[k] + (if noEvent(tie.deferring > 0) then tie.otherGiving[k + 1] else tie.otherGiving[k]))/max(terminal.canGive[k], trace), 0, 1);
  end for;
  tie.whenTaking[1] = surplus + terminal.committed;
  for k in 1:7 loop
    tie.whenTaking[k + 1] = tie.whenTaking[k] - terminal.canTake[k];
    terminal.taking[k] = Functions.clamp(
      (tie.whenTaking[k] + (if noEvent(tie.deferring > 0) then tie.otherTaking[k + 1] else tie.otherTaking[k]))/max(terminal.canTake[k], trace), 0, 1);
  end for;
  tie.net = terminal.power;

  tie.outlook = {-terminal.demand.taken, surplus - terminal.claimed.taken, surplus - terminal.room};
  terminal.demand.total = -tie.outlook[1] - tie.otherOutlook[1];
  terminal.surplus = tie.outlook[2] + tie.otherOutlook[2];
  terminal.overflow = tie.outlook[3] + tie.otherOutlook[3];
  terminal.margin = tie.whenGiving[5] + tie.otherGiving[5];
  terminal.renewable.total = terminal.renewable.taken;
  terminal.claimed.total = terminal.claimed.taken;
  terminal.importable.total = terminal.importable.taken;
  terminal.v.total = if noEvent(terminal.v.taken > 0) then terminal.v.taken else VNominal;

  tie.storage = {terminal.soc.taken, terminal.capacity.taken, terminal.stored.taken, terminal.batteries.taken};
  terminal.soc.total = soc;
  terminal.capacity.total = tie.storage[2] + tie.otherStorage[2];
  terminal.stored.total = tie.storage[3] + tie.otherStorage[3];
  terminal.batteries.total = tie.storage[4] + tie.otherStorage[4];
  assert(noEvent(terminal.batteries.total < 1.5), "The buses take one battery. Remove the other, and give this one more strings.");

  terminal.sun.total = sun;
  terminal.spilled.total = spilled;
  terminal.load.total = load;
  terminal.served.total = served;
  terminal.charging.total = charging;
  terminal.loss.total = loss;
  annotation (
    defaultComponentName = "bus",
    Icon(coordinateSystem(extent = {{-100, -10}, {100, 10}}, preserveAspectRatio = false), graphics = {
      Text(extent = {{-96, 14}, {-60, 4}}, textString = "%name", textColor = {0, 0, 255}, horizontalAlignment = TextAlignment.Left)}),
    Diagram(coordinateSystem(extent = {{-100, -10}, {100, 10}})),
    Documentation(info = "<html>
<p>A rank gets what the ranks before it have left, up to the sum of its offers. <a href=\"modelica://Heliostore.Parts\">Parts</a> lists the order. Since every load can be shed and every source turned down, the bus always balances.</p>
<p>The sums here are for the meters of a <a href=\"modelica://Heliostore.Systems.BaseClasses.PartialSystem\">system</a>.</p>
</html>"));
end Busbar;
