within Heliostore.Control.Dispatch;
block Commitment "Keeps a plant's export within a band around its forecast"
  extends Icons.Controller;
  parameter SI.Power PInstalled(min = 0) = 3.42e6 "Rated power of the array"
    annotation (Dialog(group = "Band"));
  parameter Real band[3](each unit = "1", each min = 0, each max = 1) = {0.25, 0.2, 0.15}
    "Allowed deviation over the installed power: in year one, in year two and after that"
    annotation (Dialog(group = "Band"));
  Modelica.Blocks.Interfaces.RealInput available(unit = "W") "Solar power that could go to the grid"
    annotation (Placement(transformation(extent = {{-120, 65}, {-100, 85}})));
  Modelica.Blocks.Interfaces.RealInput supply(unit = "W") "Most that the battery can give"
    annotation (Placement(transformation(extent = {{-120, 15}, {-100, 35}})));
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "Most that the battery can take, as a negative power"
    annotation (Placement(transformation(extent = {{-120, -35}, {-100, -15}})));
  Modelica.Blocks.Interfaces.RealInput forecast(unit = "W") "Export announced the day before"
    annotation (Placement(transformation(extent = {{-120, -85}, {-100, -65}})));
  Modelica.Blocks.Interfaces.RealOutput solar(unit = "W") "Power into the solar feeder: negative, and less any curtailment"
    annotation (Placement(transformation(extent = {{100, 30}, {120, 50}})));
  Modelica.Blocks.Interfaces.RealOutput exchanged(unit = "W") "Power from the grid: negative, as the plant exports"
    annotation (Placement(transformation(extent = {{100, -50}, {120, -30}})));
  SI.Power tolerance "Allowed deviation at present";
  SI.Power low "Lower edge of the band";
  SI.Power high "Upper edge of the band";
  SI.Power curtailed "Solar power above the band that the battery cannot take";
  SI.Power shortfall "Power missing under the band";
  Boolean failing "The export is under the band";
protected
  constant SI.Time year = 365*86400;
  constant Real trace(unit = "1") = 1e-5 "Share of the installed power that counts as no shortfall";
  SI.Power lifted "The available power, or the lower edge if that is more";
equation
  tolerance = PInstalled*(if time < year then band[1] elseif time < 2*year then band[2] else band[3]);
  low = max(forecast - tolerance, 0);
  high = forecast + tolerance;
  lifted = max(available, low);
  shortfall = max(lifted - available - supply, 0);
  curtailed = max(available - high + surplus, 0);
  solar = -min(available, high - surplus);
  exchanged = -min(min(lifted, available + supply), high);
  failing = shortfall > trace*max(PInstalled, 1);
  annotation (
    defaultComponentName = "commitment",
    Icon(graphics = {Text(extent = {{-80, -40}, {80, -76}}, textString = "band", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>After Hern&aacute;ndez-Torres, Turpin, Roboam and Sareni (2016). Within <code>forecast &plusmn; band PInstalled</code> the plant exports what it makes and the battery rests. Above the band the battery takes what it can, and the rest is curtailed. Under it the battery gives what it can, and the commitment fails for as long as that is not enough.</p>
<p>The battery takes the difference of the two outputs. Years have 365 days and count from time zero.</p>
</html>"));
end Commitment;
