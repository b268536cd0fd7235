within Heliostore.Batteries.Parts;
block Ageing "Wear by throughput and by time, capacity fade, self-discharge and replacement"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Energy nominalEnergy(min = 1e-6) = 4.32e6 "Rated energy"
    annotation (Dialog(group = "Throughput"));
  parameter Real cycleLife(unit = "1", min = 1) = 300 "Cycles of depth cycleDepth until the end of life"
    annotation (Dialog(group = "Throughput"));
  parameter Real cycleDepth(unit = "1", min = 0.01, max = 1) = 1 "Depth of discharge at which cycleLife holds"
    annotation (Dialog(group = "Throughput"));
  parameter Real calendarLifeYears(unit = "1", min = 0.01) = 10 "Life without cycling at 25 degC, in years"
    annotation (Dialog(group = "Time"));
  parameter Real selfDischargePerMonth(unit = "1", min = 0, max = 0.99) = 0.03 "Share of the charge lost in a month at 20 degC"
    annotation (Dialog(group = "Time"));
  parameter SI.TemperatureDifference doubling(min = 1) = 10 "Warming that doubles calendar wear and self-discharge"
    annotation (Dialog(group = "Time"));
  parameter Real endOfLifeCapacity(unit = "1", min = 0, max = 1) = 0.7 "Share of the capacity that is left at the end of life"
    annotation (Dialog(group = "End of life"));
  parameter Boolean replaced = true "Fit a new battery at the end of life"
    annotation (Dialog(group = "End of life"));
  final parameter SI.Energy lifetimeThroughput = 2*cycleLife*cycleDepth*nominalEnergy "Energy in and out over one life";
  Modelica.Blocks.Interfaces.RealInput power(unit = "W", start = 0) "Power at the battery's pins"
    annotation (Placement(transformation(origin = {-110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealInput T(unit = "K", start = 298.15) "Temperature"
    annotation (Placement(transformation(origin = {-110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput soh(unit = "1") "State of health: 1 when new, 0 at the end of life"
    annotation (Placement(transformation(origin = {110, 80}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput capacityFraction(unit = "1") "Capacity over that when new"
    annotation (Placement(transformation(origin = {110, 40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput selfDischargeRate(unit = "1/s") "Share of the charge lost per second"
    annotation (Placement(transformation(origin = {110, 0}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.RealOutput wear(unit = "1", start = 0, fixed = true, nominal = 1) "Lives used up since the start"
    annotation (Placement(transformation(origin = {110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.IntegerOutput replacements(start = 0, fixed = true) "Batteries replaced so far"
    annotation (Placement(transformation(origin = {110, -80}, extent = {{-10, -10}, {10, 10}})));
protected
  constant SI.Time year = 365*86400;
  Real speedUp(unit = "1") = exp(log(2)*(T - 298.15)/doubling) "Pace of ageing over that at 25 degC";
equation
  der(wear) = max(power, -power)/lifetimeThroughput + speedUp/(calendarLifeYears*year);
  when replaced and wear >= pre(replacements) + 1 then
    replacements = pre(replacements) + 1;
  end when;
  soh = max(1 - wear + pre(replacements), 0);
  capacityFraction = max(endOfLifeCapacity + (1 - endOfLifeCapacity)*soh, 0.01);
  selfDischargeRate = -log(1 - selfDischargePerMonth)*12/year*2^(5/doubling)*speedUp;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "SoH")}),
    Documentation(info = "<html>
<pre>
d(wear)/dt = |P|/(2 N DoD Enom) + 2^((T - 25 degC)/10 K)/calendar life
soh        = 1 - wear since the last replacement
capacity   = endOfLifeCapacity + (1 - endOfLifeCapacity) soh
</pre>
<p>Throughput wear follows Hern&aacute;ndez-Torres, Turpin, Roboam and Sareni (2016). They scale the capacity by the state of health itself, which is <code>endOfLifeCapacity = 0</code> here; it never falls below 1 %. The two kinds of wear add up. The expected life is the elapsed time over <code>wear</code>.</p>
<p>Cycles times depth is taken as constant. Sulphation, stratification and the effect of the mean state of charge are left out.</p>
</html>"));
end Ageing;
