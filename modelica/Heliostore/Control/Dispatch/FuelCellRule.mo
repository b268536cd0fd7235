within Heliostore.Control.Dispatch;
block FuelCellRule "Runs a fuel cell in need"
  extends HydrogenSignals;
  parameter Real fuelCellOn(unit = "1", min = 0, max = 1) = 0.35 "State of charge under which the fuel cell is called"
    annotation (Dialog(group = "Fuel cell"));
  parameter Real fuelCellOff(unit = "1", min = 0, max = 1) = 0.45 "State of charge above which it is released"
    annotation (Dialog(group = "Fuel cell"));
  parameter SI.Power PFuelCellMax(min = 0) = 1175 "Most that the fuel cell gives"
    annotation (Dialog(group = "Fuel cell"));
  parameter Real fuelCellLoad(unit = "1", min = 0, max = 1) = 0.5 "Share of that which it gives unless the load needs more"
    annotation (Dialog(group = "Fuel cell"));
  parameter SI.Time shortestCall(min = 1) = 900 "Least time for which the fuel cell is called"
    annotation (Dialog(group = "Fuel cell"));
  input SI.Power plan = 0 "Power that it is told to give; 0 leaves it to the rule";
  Modelica.Blocks.Interfaces.RealInput supply(unit = "W") "Most that sun and battery can give"
    annotation (Placement(transformation(extent = {{-120, -50}, {-100, -30}})));
  Modelica.Blocks.Interfaces.RealOutput fuelCellPower(unit = "W") "Power from the fuel cell"
    annotation (Placement(transformation(extent = {{100, -50}, {120, -30}})));
  Modelica.Blocks.Interfaces.BooleanOutput fuelCellRunning "It uses hydrogen"
    annotation (Placement(transformation(extent = {{100, -90}, {120, -70}})));
  Starter fuelCell(wanted = needed and not tankEmpty) "Starts the fuel cell"
    annotation (Placement(transformation(extent = {{40, -90}, {60, -70}})));
  SI.Time starvedTime(start = 0, fixed = true, nominal = 3600) "Time so far in which the fuel cell was needed and the tank was empty";
protected
  Boolean batteryLow(start = false, fixed = true) "The fuel cell is called";
  Boolean tankEmpty(start = false, fixed = true) "The fuel cell is barred";
  Boolean deficit "The sun does not cover the load";
  Boolean needed = (batteryLow and deficit) or plan > trace "It runs if there is hydrogen";
  Boolean strained "Sun and battery cannot carry the load";
  discrete SI.Time earliestRelease "End of the shortest call";
initial equation
  pre(earliestRelease) = time + shortestCall;
equation
  fuelCellRunning = fuelCell.on;
  fuelCellPower = if fuelCell.on
    then Functions.clamp(
      if plan > trace and not pre(batteryLow) then plan else max(max(demand - solar, fuelCellLoad*PFuelCellMax), plan),
      0, min(PFuelCellMax, demand - surplus)) else 0;
  tankEmpty = fill < (if pre(tankEmpty) then release else margin);
  strained = demand - supply > trace;
  batteryLow = soc < (if pre(batteryLow) then fuelCellOff else fuelCellOn) or strained
    or (pre(batteryLow) and time < pre(earliestRelease));
  when batteryLow then
    earliestRelease = time + shortestCall;
  end when;
  deficit = (if fuelCell.on then 1 + spare else 1)*demand - solar > trace;
  der(starvedTime) = if needed and tankEmpty then 1 else 0;
  annotation (
    defaultComponentName = "rule",
    Documentation(info = "<html>
<p>The fuel cell is called under <code>fuelCellOn</code>, or when the battery cannot carry the load, and released above <code>fuelCellOff</code>. While called, it runs whenever the sun does not cover the load. It gives <code>fuelCellLoad</code> of its maximum, more if the load needs it and less if the battery cannot take the rest. A positive <code>plan</code> makes it run at that power, called or not.</p>
</html>"));
end FuelCellRule;
