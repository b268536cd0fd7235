within Heliostore.Control.Dispatch;
block HydrogenManager "Runs the electrolyser on surplus and the fuel cell in need"
  extends Icons.Controller;
  parameter Real electrolyserOn(unit = "1", min = 0, max = 1) = 0.85 "State of charge above which the electrolyser gets the surplus"
    annotation (Dialog(group = "Electrolyser"));
  parameter Real electrolyserOff(unit = "1", min = 0, max = 1) = 0.75 "State of charge under which the battery comes first again"
    annotation (Dialog(group = "Electrolyser"));
  parameter SI.Power PStandby(min = 0) = 150 "What the electrolyser draws on standby"
    annotation (Dialog(group = "Electrolyser"));
  parameter SI.Power PElectrolyserMin(min = 0) = 1050 "Least that it draws while running"
    annotation (Dialog(group = "Electrolyser"));
  parameter SI.Power PElectrolyserMax(min = 0) = 3970 "Most that it draws"
    annotation (Dialog(group = "Electrolyser"));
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
  Modelica.Blocks.Interfaces.RealInput solar(unit = "W") "Most that the array can bring to the bus"
    annotation (Placement(transformation(extent = {{-120, 70}, {-100, 90}})));
  Modelica.Blocks.Interfaces.RealInput demand(unit = "W") "What the load needs from the bus"
    annotation (Placement(transformation(extent = {{-120, 30}, {-100, 50}})));
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "Sun that the battery cannot take; negative while it has room for more"
    annotation (Placement(transformation(extent = {{-120, -10}, {-100, 10}})));
  Modelica.Blocks.Interfaces.RealInput supply(unit = "W") "Most that sun and battery can give"
    annotation (Placement(transformation(extent = {{-120, -50}, {-100, -30}})));
  Modelica.Blocks.Interfaces.RealInput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{-120, -90}, {-100, -70}})));
  Modelica.Blocks.Interfaces.RealInput fill(unit = "1") "The tank: 0 at its lowest pressure and 1 at its highest"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput totalSupply(unit = "W") "Most that sun, battery and fuel cell can give"
    annotation (Placement(transformation(origin = {-80, 110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput electrolyserPower(unit = "W") "Power for the electrolyser"
    annotation (Placement(transformation(extent = {{100, 70}, {120, 90}})));
  Modelica.Blocks.Interfaces.BooleanOutput electrolyserRunning "It makes hydrogen"
    annotation (Placement(transformation(extent = {{100, 30}, {120, 50}})));
  Modelica.Blocks.Interfaces.BooleanOutput electrolyserReady "It is on standby or running"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  Modelica.Blocks.Interfaces.RealOutput fuelCellPower(unit = "W") "Power from the fuel cell"
    annotation (Placement(transformation(extent = {{100, -50}, {120, -30}})));
  Modelica.Blocks.Interfaces.BooleanOutput fuelCellRunning "It uses hydrogen"
    annotation (Placement(transformation(extent = {{100, -90}, {120, -70}})));
  Starter standby(wanted = not (tankFull or deficit)
    and offer > min(PStandby, PElectrolyserMin) + trace + (if standby.on then 0 else spare*PElectrolyserMin)) "Wakes the electrolyser"
    annotation (Placement(transformation(extent = {{40, -10}, {60, 10}})));
  Starter electrolyser(wanted = standby.on and standby.wanted
    and offer > (if electrolyser.on then 1 else 1 + spare)*PElectrolyserMin) "Starts the electrolyser"
    annotation (Placement(transformation(extent = {{40, 30}, {60, 50}})));
  Starter fuelCell(wanted = batteryLow and deficit and not tankEmpty) "Starts the fuel cell"
    annotation (Placement(transformation(extent = {{40, -90}, {60, -70}})));
  SI.Time starvedTime(start = 0, fixed = true, nominal = 3600) "Time so far in which the fuel cell was needed and the tank was empty";
protected
  constant SI.Power trace = 1e-3 "Power that counts as none";
  constant Real spare(unit = "1") = 0.02 "Hysteresis of the thresholds in power";
  constant Real margin(unit = "1") = 1e-4 "Share of the tank that is left at either end, so that no limit is overshot";
  constant Real release(unit = "1") = 0.01 "Distance from an end of the tank at which its stack may run again";
  SI.Power offer "Power that the electrolyser may have";
  Boolean batteryHigh(start = false, fixed = true) "The electrolyser comes before the battery";
  Boolean batteryLow(start = false, fixed = true) "The fuel cell is called";
  Boolean tankFull(start = false, fixed = true) "The electrolyser is barred";
  Boolean tankEmpty(start = false, fixed = true) "The fuel cell is barred";
  Boolean deficit "The sun does not cover the load";
  Boolean strained "Sun and battery cannot carry the load";
  discrete SI.Time earliestRelease "End of the shortest call";
initial equation
  pre(earliestRelease) = time + shortestCall;
equation
  electrolyserReady = standby.on;
  electrolyserRunning = electrolyser.on;
  fuelCellRunning = fuelCell.on;
  offer = (if pre(batteryHigh) then solar else surplus) - demand;
  electrolyserPower = Functions.clamp(offer, 0, if electrolyser.on then PElectrolyserMax elseif standby.on then PStandby else 0);
  fuelCellPower = if fuelCell.on
    then Functions.clamp(max(demand - solar, fuelCellLoad*PFuelCellMax), 0, min(PFuelCellMax, demand - surplus)) else 0;
  totalSupply = supply + fuelCellPower;

  tankFull = fill > 1 - (if pre(tankFull) then release else margin);
  tankEmpty = fill < (if pre(tankEmpty) then release else margin);
  batteryHigh = soc > (if pre(batteryHigh) then electrolyserOff else electrolyserOn);
  strained = demand - supply > trace;
  batteryLow = soc < (if pre(batteryLow) then fuelCellOff else fuelCellOn) or strained
    or (pre(batteryLow) and time < pre(earliestRelease));
  when batteryLow then
    earliestRelease = time + shortestCall;
  end when;
  deficit = (if fuelCell.on then 1 + spare else 1)*demand - solar > trace;
  der(starvedTime) = if batteryLow and deficit and tankEmpty then 1 else 0;
  annotation (
    defaultComponentName = "manager",
    Icon(graphics = {Text(extent = {{-80, -40}, {80, -76}}, textString = "H2", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>The load comes first. The <strong>electrolyser</strong> gets all further sun from when the state of charge passes <code>electrolyserOn</code> until it falls under <code>electrolyserOff</code>; otherwise it gets only what the battery refuses. It waits on standby while that covers its standby power but not its minimum load. It never draws on the battery.</p>
<p>The <strong>fuel cell</strong> is called under <code>fuelCellOn</code>, or when the battery cannot carry the load, and released above <code>fuelCellOff</code>. While called, it runs whenever the sun does not cover the load. It gives <code>fuelCellLoad</code> of its maximum, more if the load needs it and less if the battery cannot take the rest.</p>
<p>One needs a surplus and the other a deficit, so they never run together. Each stops at its end of the tank, and may run again 1 % away from it. The thresholds in power have 2 % of hysteresis, and a stack that has stopped rests for a minute.</p>
</html>"));
end HydrogenManager;
