within Heliostore.Batteries.Data;
record Cell "What every battery model needs to know; the defaults are lead-acid's"
  extends Modelica.Icons.Record;
  parameter Integer cells(min = 1) = 6 "Cells in series in the product"
    annotation (Dialog(group = "Product"));
  parameter Integer parallel(min = 1) = 1 "Strings in parallel in the product"
    annotation (Dialog(group = "Product"));
  parameter Real capacityAh(unit = "A.h", min = 1e-6) = 100 "Rated capacity of one string of the product"
    annotation (Dialog(group = "Product"));
  parameter SI.Voltage nominalVoltage(min = 0.1, max = 5) = 2 "Nominal voltage"
    annotation (Dialog(group = "Cell"));
  parameter Real capacityFactor(unit = "1", min = 0.1, max = 10) = 1 "Real capacity when new over the rated one"
    annotation (Dialog(group = "Cell"));
  parameter SI.Efficiency chargeEfficiency(min = 0.1, max = 1) = 1 "Share of the charging current that is stored, apart from the model's own losses"
    annotation (Dialog(group = "Cell"));
  parameter Boolean managed = false "The limits replace a regulator's charge stages and load disconnect"
    annotation (Dialog(group = "Limits"));
  parameter Real socMin(unit = "1", min = 0, max = 1) = 0 "State of charge at which discharge stops"
    annotation (Dialog(group = "Limits"));
  parameter Real socMax(unit = "1", min = 0, max = 1) = 1 "State of charge at which charge stops"
    annotation (Dialog(group = "Limits"));
  parameter SI.Voltage vMin(min = 0, max = 5) = 1.6 "Lowest voltage in discharge"
    annotation (Dialog(group = "Limits"));
  parameter SI.Voltage vMax(min = 0.1, max = 6) = 2.8 "Highest voltage in charge"
    annotation (Dialog(group = "Limits"));
  parameter Real maxChargeRate(unit = "1/h", min = 0) = 1 "Highest charging current over capacity"
    annotation (Dialog(group = "Limits"));
  parameter Real maxDischargeRate(unit = "1/h", min = 0) = 3 "Highest discharging current over capacity"
    annotation (Dialog(group = "Limits"));
  parameter SI.Time taperTime(min = 0) = 60 "Time constant with which the current dies away at a limit of the state of charge; 0 stops it at once"
    annotation (Dialog(group = "Limits"));
  parameter Real cycleLife(unit = "1", min = 1) = 300 "Cycles of depth cycleDepth until the end of life"
    annotation (Dialog(group = "Ageing"));
  parameter Real cycleDepth(unit = "1", min = 0.01, max = 1) = 1 "Depth of discharge at which cycleLife holds"
    annotation (Dialog(group = "Ageing"));
  parameter Real calendarLifeYears(unit = "1", min = 0.01) = 10 "Life without cycling at 25 degC, in years"
    annotation (Dialog(group = "Ageing"));
  parameter Real endOfLifeCapacity(unit = "1", min = 0, max = 1) = 0.7 "Share of the capacity that is left at the end of life"
    annotation (Dialog(group = "Ageing"));
  parameter Real selfDischargePerMonth(unit = "1", min = 0, max = 0.99) = 0.03 "Share of the charge lost in a month at 20 degC"
    annotation (Dialog(group = "Ageing"));
  parameter Real depthStress(unit = "1", min = 0, max = 20) = 0.75 "Extra wear of each Ah in a full cycle, over that in a very shallow one"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real knee(unit = "1", min = 0, max = 1) = 0.75 "Share of the steady fade that comes late in life"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real filmShare(unit = "1", min = 0, max = 1) = 0 "Share of the calendar fade that grows with the root of time"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real fullStress(unit = "1", min = 1, max = 100) = 1 "Pace of that fade when full, over that when half full"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real sulphation(unit = "1", min = 0, max = 100) = 0 "Extra calendar wear when empty, over that when full"
    annotation (Dialog(group = "Course of ageing"));
  parameter SI.TemperatureDifference calendarDoubling(min = 1, max = 1000) = 10 "Warming that doubles the steady calendar wear"
    annotation (Dialog(group = "Course of ageing"));
  parameter SI.Temperature TSlowest(max = 300) = 0 "Temperature under which that wear slows no further"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real resistanceRise(unit = "1", min = 0, max = 20) = 0 "Further rise of the resistance for each share of the capacity that is lost"
    annotation (Dialog(group = "Course of ageing"));
  parameter SI.Temperature TChargeMin(max = 400) = 0 "Temperature at which charge stops; 0 for none"
    annotation (Dialog(group = "Protection"));
  parameter SI.Temperature TDischargeMin(max = 400) = 0 "Temperature at which discharge stops; 0 for none"
    annotation (Dialog(group = "Protection"));
  parameter SI.Temperature TMax(max = 1000) = 1000 "Temperature at which both stop"
    annotation (Dialog(group = "Protection"));
  parameter SI.TemperatureDifference derating(min = 0.1, max = 50) = 10 "Distance from each at which the current is back to its limit"
    annotation (Dialog(group = "Protection"));
  parameter Real standbyRate(unit = "1/h", min = 0, max = 1) = 0 "Consumption of the management system, over the rated energy"
    annotation (Dialog(group = "Protection"));
  parameter Real heatCapacity(unit = "J/(K.W.h)", min = 0.1, max = 1e5) = 24 "Heat capacity over the rated energy"
    annotation (Dialog(group = "Heat"));
  parameter Real heatLoss(unit = "1/(K.h)", min = 0, max = 10) = 0.0008 "Conductance to the surroundings over the rated energy, in W/K for each Wh"
    annotation (Dialog(group = "Heat"));
  annotation (
    Documentation(info = "<html>
<p>The base of all battery records: the product's size, the limits for the <a href=\"modelica://Heliostore.Batteries.Parts.Management\">management system</a> and its <a href=\"modelica://Heliostore.Batteries.Parts.Protection\">protection</a>, and the data for <a href=\"modelica://Heliostore.Batteries.Parts.Ageing\">ageing</a> and the <a href=\"modelica://Heliostore.Batteries.Parts.HeatBalance\">heat balance</a>. Nothing but the first three depends on the size. <code>depthStress</code> and <code>knee</code> follow the lead-acid table of SAM, the System Advisor Model.</p>
</html>"));
end Cell;
