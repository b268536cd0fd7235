within Heliostore.Control.Dispatch;
block ElectrolyserRule "Runs an electrolyser on surplus"
  extends HydrogenSignals;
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
  input Boolean barred = false "Keeps it off";
  Modelica.Blocks.Interfaces.RealOutput electrolyserPower(unit = "W") "Power for the electrolyser"
    annotation (Placement(transformation(extent = {{100, 70}, {120, 90}})));
  Modelica.Blocks.Interfaces.BooleanOutput electrolyserRunning "It makes hydrogen"
    annotation (Placement(transformation(extent = {{100, 30}, {120, 50}})));
  Modelica.Blocks.Interfaces.BooleanOutput electrolyserReady "It is on standby or running"
    annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  Starter standby(wanted = not (tankFull or barred)
    and offer > min(PStandby, PElectrolyserMin) + trace + (if standby.on then 0 else spare*PElectrolyserMin)) "Wakes the electrolyser"
    annotation (Placement(transformation(extent = {{40, -10}, {60, 10}})));
  Starter electrolyser(wanted = standby.on and standby.wanted
    and offer > (if electrolyser.on then 1 else 1 + spare)*PElectrolyserMin) "Starts the electrolyser"
    annotation (Placement(transformation(extent = {{40, 30}, {60, 50}})));
protected
  SI.Power offer "Power that the electrolyser may have";
  Boolean batteryHigh(start = false, fixed = true) "The electrolyser comes before the battery";
  Boolean tankFull(start = false, fixed = true) "The electrolyser is barred";
equation
  electrolyserReady = standby.on;
  electrolyserRunning = electrolyser.on;
  offer = (if pre(batteryHigh) then solar else surplus) - demand;
  electrolyserPower = Functions.clamp(offer, 0, if electrolyser.on then PElectrolyserMax elseif standby.on then PStandby else 0);
  tankFull = fill > 1 - (if pre(tankFull) then release else margin);
  batteryHigh = soc > (if pre(batteryHigh) then electrolyserOff else electrolyserOn);
  annotation (
    defaultComponentName = "rule",
    Documentation(info = "<html>
<p>The load comes first. The electrolyser gets all further sun from when the state of charge passes <code>electrolyserOn</code> until it falls under <code>electrolyserOff</code>; otherwise it gets only what the battery refuses. It waits on standby while that covers its standby power but not its minimum load. It never draws on the battery.</p>
</html>"));
end ElectrolyserRule;
