within Heliostore.Batteries.Parts;
block Ageing "Wear by cycles and by time, capacity fade, self-discharge and replacement"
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
  parameter SI.TemperatureDifference doubling(min = 1) = 10 "Warming that doubles self-discharge and the fade that grows with the root of time"
    annotation (Dialog(group = "Time"));
  parameter Real endOfLifeCapacity(unit = "1", min = 0, max = 1) = 0.7 "Share of the capacity that is left at the end of life"
    annotation (Dialog(group = "End of life"));
  parameter Boolean replaced = true "Fit a new battery at the end of life"
    annotation (Dialog(group = "End of life"));
  parameter Real depthStress(unit = "1", min = 0, max = 20) = 0 "Extra wear of each Ah in a full cycle, over that in a very shallow one"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real knee(unit = "1", min = 0, max = 1) = 0 "Share of the steady fade that comes late in life"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real filmShare(unit = "1", min = 0, max = 1) = 0 "Share of the calendar fade that grows with the root of time"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real fullStress(unit = "1", min = 1, max = 100) = 1 "Pace of that fade when full, over that when half full"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real sulphation(unit = "1", min = 0, max = 100) = 0 "Extra calendar wear when empty, over that when full"
    annotation (Dialog(group = "Course of ageing"));
  parameter SI.TemperatureDifference calendarDoubling(min = 0, max = 1000) = 0 "Warming that doubles the steady calendar wear; 0 takes doubling"
    annotation (Dialog(group = "Course of ageing"));
  parameter SI.Temperature TSlowest(max = 300) = 0 "Temperature under which that wear slows no further"
    annotation (Dialog(group = "Course of ageing"));
  parameter Real resistanceRise(unit = "1", min = 0, max = 20) = 0 "Further rise of the resistance for each share of the capacity that is lost"
    annotation (Dialog(group = "Course of ageing"));
  final parameter SI.Energy lifetimeThroughput = 2*cycleLife*cycleDepth*nominalEnergy "Energy in and out over one life of cycles of depth cycleDepth";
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
  Modelica.Blocks.Interfaces.RealOutput wear(unit = "1") "Lives used up since the start, at the duty so far"
    annotation (Placement(transformation(origin = {110, -40}, extent = {{-10, -10}, {10, 10}})));
  Modelica.Blocks.Interfaces.IntegerOutput replacements(start = 0, fixed = true) "Batteries replaced so far"
    annotation (Placement(transformation(origin = {110, -80}, extent = {{-10, -10}, {10, 10}})));
  Real soc(unit = "1") = 0.5 "State of charge; bind it where it matters"
    annotation (Dialog(group = "Course of ageing"));
  SI.Time expectedLife "Life of one battery, if the duty so far goes on";
  discrete Real heldCapacity(unit = "1", start = 1, fixed = true) "capacityFraction, followed in steps";
  Real usableCapacity(unit = "1") = pre(heldCapacity) "The capacity that the battery works with, over that when new";
  Real resistanceFactor(unit = "1") = 1 + resistanceRise*(1 - usableCapacity) "Rise of the resistance beyond that of the lost capacity";
protected
  constant SI.Time year = 365*86400;
  constant Real capacityStep = 0.001 "Fade after which the battery takes the new capacity";
  constant Real memory = 2 "Throughput, in capacities, over which the mean charge is taken";
  parameter SI.Time calendarLife = calendarLifeYears*year "Life without cycling";
  parameter Real steadyGain(unit = "1/K") = log(2)/(if calendarDoubling > 0 then calendarDoubling else doubling) "Of the logarithm of the steady wear";
  Real speedUp(unit = "1") = exp(log(2)*(T - 298.15)/doubling) "Pace of side reactions over that at 25 degC";
  Real pace(unit = "1/s") = max(power, -power)/nominalEnergy "Capacities moved in a second";
  Real swing(start = 0, fixed = true, nominal = 30) "Charge above its recent mean; it only weights the wear, hence the large nominal";
  Real film(start = 0, fixed = true, nominal = 1) "Calendar lives passed, weighted for the film on the anode";
  Real aged(start = 0, fixed = true, nominal = 1) "Calendar lives passed, weighted for the steady wear";
  Real cycled(start = 0, fixed = true, nominal = 1) "Cycle lives passed";
  SI.Time elapsed(start = 0, fixed = true, nominal = year) "Time since the start";
  Real early = filmShare*sqrt(max(film, 0));
  Real steady = (1 - knee)*((1 - filmShare)*aged + cycled);
  Real late = knee*((1 - filmShare)*(aged*aged)^2 + (cycled*cycled)^2);
equation
  der(elapsed) = 1;
  der(swing) = power/nominalEnergy - pace*swing/memory;
  der(cycled) = pace*(1 + 12*depthStress*swing^2)/(2*cycleLife*cycleDepth*(1 + depthStress*cycleDepth^2));
  der(aged) = exp(steadyGain*(max(T, TSlowest) - 298.15))*(1 + sulphation*(1 - soc)*(1 - soc)^2)/calendarLife;
  der(film) = if filmShare > 0 then speedUp*exp(log(fullStress)*(2*soc - 1))/calendarLife else 0;
  when replaced and early + steady + late >= 1 then
    replacements = pre(replacements) + 1;
    reinit(film, 0);
    reinit(aged, 0);
    reinit(cycled, 0);
  end when;
  soh = max(1 - early - steady - late, 0);
  capacityFraction = max(endOfLifeCapacity + (1 - endOfLifeCapacity)*soh, 0.01);
  // In steps, so that the wear stays out of the solver's iterations.
  when max(pre(heldCapacity) - capacityFraction, capacityFraction - pre(heldCapacity)) > capacityStep then
    heldCapacity = capacityFraction;
  end when;
  wear = pre(replacements) + Functions.lifeShare(early, steady, late);
  expectedLife = max(elapsed, 1)/max(wear, 1e-15);
  selfDischargeRate = -log(1 - selfDischargePerMonth)*12/year*2^(5/doubling)*speedUp;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -40}, {80, 40}}, textString = "SoH")}),
    Documentation(info = "<html>
<p>Three counts reach 1 after one life under the rated conditions, with <code>N = cycleLife</code>, <code>D = cycleDepth</code>, <code>L</code> the calendar life and <code>dT = T - 25 degC</code>:</p>
<pre>
d(cycled)/dt = |P|/(2 N D Enom) (1 + depthStress depth^2)/(1 + depthStress D^2)
d(aged)/dt   = 2^(dT/calendarDoubling) (1 + sulphation (1 - SOC)^3)/L
d(film)/dt   = 2^(dT/doubling) fullStress^(2 SOC - 1)/L
f(u)         = (1 - knee) u + knee u^4
soh          = 1 - f(cycled) - (1 - filmShare) f(aged) - filmShare sqrt(film)
capacity     = endOfLifeCapacity + (1 - endOfLifeCapacity) soh
</pre>
<p>No cycles are counted: <code>depth^2</code> is twelve times the square of the charge's distance from its recent mean, which over a regular cycle averages to the square of its depth. The root is the growth of the film on a graphite anode, as in Naumann and others (2018); the fourth power is the knee at the end of life.</p>
<p>With this block's own defaults the fade is linear, the throughput model of Hern&aacute;ndez-Torres, Turpin, Roboam and Sareni (2016). They scale the capacity by the state of health itself, which is <code>endOfLifeCapacity = 0</code> here; it never falls below 1 %.</p>
<p><code>wear</code> is the replacements so far and the <a href=\"modelica://Heliostore.Batteries.Functions.lifeShare\">share of its life</a> that the present battery has behind it, so under a steady duty it rises evenly although <code>soh</code> does not. <code>expectedLife</code> is the elapsed time over it. Stratification, water loss and lithium plating are left out.</p>
</html>"));
end Ageing;
