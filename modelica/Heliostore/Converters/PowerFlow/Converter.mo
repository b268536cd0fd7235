within Heliostore.Converters.PowerFlow;
model Converter "DC/DC converter that moves a given power between two buses"
  extends BaseClasses.PartialConverter;
  extends BaseClasses.QuadraticCurve;
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Power to deliver at port 2; negative reverses the flow"
    annotation (Placement(transformation(origin = {0, -120}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
equation
  i2 = -power/max(v2, vMin);
  loss = Curves.twoWayInput(-power2, K0, K1, K2) + power2;
  annotation (
    Documentation(info = "<html>
<p>The loss follows the <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">efficiency curve</a> of Macagnan and Lorenzo. The circuit sets the voltage at both ports, and the caller keeps the power within the rating.</p>
</html>"));
end Converter;
