within Heliostore.Hydrogen.BaseClasses;
partial model Unit "A stack behind a DC/DC converter, with its meters"
  extends Modelica.Electrical.Analog.Interfaces.TwoPin;
  parameter SI.Power PRated(min = 1e-3) = 1000 "Rated power at the stack's terminals"
    annotation (Dialog(group = "Rating"));
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Magnitude of the power at the pins"
    annotation (Placement(transformation(origin = {-60, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.BooleanInput running "True while the stack works"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealInput TAmbient(unit = "K") "Temperature of the surrounding air"
    annotation (Placement(transformation(origin = {60, 110}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  GasPort gas "Hydrogen"
    annotation (Placement(transformation(extent = {{-10, 90}, {10, 110}})));
  Converters.PowerFlow.Converter converter(PNominal = PRated) "Port 1 is the stack, port 2 the bus"
    annotation (Placement(transformation(origin = {0, -20}, extent = {{-20, 20}, {20, -20}}, rotation = 270)));
  Modelica.Electrical.Analog.Basic.Ground ground "Negative of the stack"
    annotation (Placement(transformation(origin = {40, 2}, extent = {{-8, -8}, {8, 8}})));
  SI.Energy energy(start = 0, fixed = true, nominal = 3.6e6) "Magnitude of the energy at the pins so far";
  SI.AmountOfSubstance hydrogen(start = 0, fixed = true, nominal = 10) "Hydrogen made or used so far";
  SI.Time runTime(start = 0, fixed = true, nominal = 3600) "Running time so far";
  Integer starts(start = 0, fixed = true) "Starts so far";
protected
  Boolean counted(start = false, fixed = true) = running "Lets a start at the first instant count";
equation
  der(energy) = noEvent(abs(v*p.i));
  der(hydrogen) = noEvent(abs(gas.molarFlow));
  der(runTime) = if running then 1 else 0;
  starts = pre(starts) + (if counted and not pre(counted) then 1 else 0);
  connect(p, converter.p2)
    annotation (Line(points = {{-100, 0}, {-80, 0}, {-80, -60}, {-12, -60}, {-12, -40}}, color = {0, 0, 255}));
  connect(n, converter.n2)
    annotation (Line(points = {{100, 0}, {80, 0}, {80, -60}, {12, -60}, {12, -40}}, color = {0, 0, 255}));
  connect(converter.n1, ground.p)
    annotation (Line(points = {{12, 0}, {12, 16}, {40, 16}, {40, 10}}, color = {0, 0, 255}));
  annotation (
    Icon(graphics = {
      Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 10),
      Text(extent = {{-95, -55}, {95, -85}}, textString = "%name", textColor = {0, 0, 255})}),
    Documentation(info = "<html>
<p>What a system connects to its DC bus. The stack is scaled to <code>PRated</code>. Its current follows from the power alone, so it adds nothing to the bus's algebraic loop.</p>
</html>"));
end Unit;
