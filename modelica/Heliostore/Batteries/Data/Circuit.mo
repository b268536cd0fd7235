within Heliostore.Batteries.Data;
record Circuit "Constants of a source behind a resistance"
  extends Cell;
  parameter Real referenceAh(unit = "A.h", min = 1e-6) = 100 "Capacity of the cell that the resistances and capacitances belong to"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Resistance R(min = 0, max = 10) = 0.003 "Series resistance"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Voltage hysteresis(min = 0, max = 0.3) = 0 "Rise of the source from discharge to charge"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>A cell of another capacity is taken as several reference cells in parallel.</p>
</html>"));
end Circuit;
