within Heliostore.Converters.Parts;
model AveragedCell "Switch, diode and inductor that meet in one node, averaged over a period"
  extends BaseClasses.PowerStage;
  parameter Boolean steady = false "Let the inductor's current settle at once"
    annotation (Evaluate = true, Dialog(group = "Dynamics"));
  parameter Boolean reversed = false "Current flows from the inductor to the switch, as in a boost"
    annotation (Evaluate = true, Dialog(group = "Circuit"));
  Modelica.Electrical.Analog.Interfaces.PositivePin switch "Far end of the switch"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin diode "Far end of the diode"
    annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
  Modelica.Electrical.Analog.Interfaces.NegativePin inductor "Far end of the inductor"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Blocks.Interfaces.RealInput duty(unit = "1") "Share of the period for which the switch is on"
    annotation (Placement(transformation(origin = {0, 100}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  SI.Current iL(start = 0, nominal = 1) "Mean current of the inductor";
  SI.Current iBoundary "Mean current below which conduction is discontinuous";
  Real dDiode(unit = "1") "Share of the period for which the diode conducts";
protected
  constant SI.Current iSmall = 1e-3 "Width over which a blocked current comes to rest";
  constant SI.Voltage vSmall = 1e-6 "Keeps a divisor from zero";
  Real direction(unit = "1") = if reversed then -1 else 1 "Sign of the voltages and currents at the pins";
  Real d(unit = "1") = Functions.clamp(duty, 0, 1) "Duty";
  SI.Resistance ROn = RInductor + RSwitch "Resistance in the path through the switch";
  SI.Resistance ROff = RInductor + RDiode "Resistance in the path through the diode";
  SI.Voltage vOn "Voltage that raises the current while the switch conducts";
  SI.Voltage vOff "Voltage that lowers it while the diode conducts";
  SI.Current iSwitch "Mean current of the switch";
initial equation
  if not steady then
    iL = 0;
  end if;
equation
  vOn = direction*(switch.v - inductor.v);
  vOff = direction*(inductor.v - diode.v) + VDiode;
  iBoundary = d*max(vOn, 0)/(2*L*f + d*ROn);
  iSwitch = max(d*iL, min(d*iBoundary, iL));
  if steady then
    dDiode = min(1 - d, d*(max(vOn, 0) - ROn*iBoundary)/max(vOff + ROff*iBoundary, vSmall));
    iL = max((d*vOn - (1 - d)*vOff)/(d*ROn + (1 - d)*ROff), (d + dDiode)*iBoundary);
  else
    dDiode = Functions.clamp(iL/max(iBoundary, iSmall) - d, min(iL/iSmall, 0), 1 - d);
    // A voltage that opposes the current acts only while there is a current to oppose.
    L*der(iL) = d*(max(vOn, 0) + min(vOn, 0)*min(iL/iSmall, 1))
      - (1 - d)*min(vOff, 0) - dDiode*max(vOff, 0)
      - ROn*iSwitch - ROff*(iL - iSwitch);
  end if;
  switch.i = direction*iSwitch;
  diode.i = direction*(iL - iSwitch);
  inductor.i = -direction*iL;
  annotation (
    defaultComponentName = "cell",
    Icon(graphics = {
      Rectangle(extent = {{-90, 90}, {90, -90}}, lineColor = {160, 160, 160}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, pattern = LinePattern.Dash),
      Line(points = {{-90, 0}, {-64, 0}, {-26, 26}}, color = {0, 0, 255}),
      Line(points = {{-24, 0}, {20, 0}}, color = {0, 0, 255}),
      Line(points = {{20, 0}, {24, 20}, {36, 20}, {40, 0}, {44, 20}, {56, 20}, {60, 0}, {64, 20}, {76, 20}, {80, 0}, {90, 0}}, color = {0, 0, 255}),
      Line(points = {{0, 0}, {0, -90}}, color = {0, 0, 255}),
      Rectangle(extent = {{-18, -28}, {18, -66}}, lineColor = {0, 0, 255}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Text(extent = {{-16, -32}, {16, -62}}, textString = "D", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>Buck, boost and buck-boost are this cell wired in three ways. With the duty <code>d</code>:</p>
<pre>
iBoundary = d vOn/(2 L f + d ROn)
dDiode    = min(1 - d, iL/iBoundary - d)
L diL/dt  = d vOn - dDiode vOff - ROn iSwitch - ROff iDiode
</pre>
<p>Above <code>iBoundary</code> conduction is continuous and the switch carries <code>d iL</code>. Below it the current is a triangle that starts from zero in every period. The two regimes join without an event, and the current never reverses.</p>
<p>With <code>steady</code> the derivative is zero and <code>iL</code> is explicit in the voltages.</p>
<p>Valid well below the switching frequency, while the ripple of the voltages is small. Conduction losses are included, except for the part due to the ripple; switching and core losses are not.</p>
</html>"));
end AveragedCell;
