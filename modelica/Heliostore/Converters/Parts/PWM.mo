within Heliostore.Converters.Parts;
block PWM "Pulse-width modulator"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Frequency f(min = 1e-6) = 50e3 "Switching frequency"
    annotation (Dialog(group = "Timing"));
  Modelica.Blocks.Interfaces.RealInput duty(unit = "1") "Share of the period for which the gate is on"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Blocks.Interfaces.BooleanOutput gate "Pulses"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
protected
  discrete SI.Time pulseEnd(start = -1, fixed = true) "When the present pulse ends";
equation
  when sample(0, 1/f) then
    // A full pulse outlasts its period, so that rounding leaves no gap before the next.
    pulseEnd = time + (if duty < 1 then duty else 2)/f;
  end when;
  gate = not time >= pulseEnd;
  annotation (
    Icon(graphics = {
      Line(points = {{-80, -40}, {-60, -40}, {-60, 40}, {-20, 40}, {-20, -40}, {20, -40}, {20, 40}, {60, 40}, {60, -40}, {80, -40}}, color = {255, 0, 255})}),
    Documentation(info = "<html>
<p>The duty is read at the start of each period, as a timer's compare register is. Both edges are events at known times, so the pulse width is exact.</p>
</html>"));
end PWM;
