within Heliostore.Loads;
model Grid "Connection that exchanges a given power with the public grid"
  extends Modelica.Electrical.Analog.Interfaces.OnePort;
  extends Icons.Grid;
  parameter SI.Voltage vMin(min = 1e-6) = 0.01 "Voltage under which the current is constant"
    annotation (Dialog(group = "Numerics"));
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Power to import; negative exports"
    annotation (Placement(transformation(origin = {0, 80}, extent = {{-20, -20}, {20, 20}}, rotation = 270)));
  SI.Energy imported(start = 0, fixed = true, nominal = 3.6e6) "Energy bought so far";
  SI.Energy exported(start = 0, fixed = true, nominal = 3.6e6) "Energy sold so far";
equation
  i = -power/max(v, vMin);
  der(imported) = max(-v*i, 0);
  der(exported) = max(v*i, 0);
  annotation (
    Documentation(info = "<html>
<p>The two registers of an electricity meter. In a power-flow model it does not matter which side holds the voltage; here the circuit does, so that one diagram serves with and without a grid.</p>
</html>"));
end Grid;
