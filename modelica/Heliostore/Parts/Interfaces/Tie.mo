within Heliostore.Parts.Interfaces;
connector Tie "The wire between a busbar and the inverter"
  SI.Power whenGiving[7] "Net power of this bus before each rank that gives, and after the last";
  flow SI.Power otherGiving[7] "What the other bus would then send";
  SI.Power whenTaking[8] "Net power of this bus before each rank that takes, and after the last";
  flow SI.Power otherTaking[8] "What the other bus would then send";
  SI.Power outlook[3] "Minus the demand, the surplus and the overflow of this bus";
  flow SI.Power otherOutlook[3] "Those of the other bus, as they would arrive";
  Real storage[4] "State of charge, capacity, stored energy and number of the batteries on this bus";
  flow Real otherStorage[4] "Those of the other bus";
  SI.Power net "Power that the parts of this bus really have over";
  flow Real deferring(unit = "1") "1 if the other bus goes first within a rank";
  annotation (
    defaultComponentName = "tie",
    Icon(graphics = {Ellipse(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Each bus sees the whole merit order of the other through the inverter's losses and rating, so both find the same balance without iterating. It takes one inverter, or none.</p>
</html>"));
end Tie;
