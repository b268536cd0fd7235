within Heliostore.Converters.PowerFlow;
model LogarithmicInverter "Central inverter that feeds a grid"
  extends BaseClasses.PartialConverter;
  extends BaseClasses.LogarithmicCurve;
  Modelica.Blocks.Interfaces.RealInput power(unit = "W") "Power to draw at port 1, not negative"
    annotation (Placement(transformation(origin = {0, -120}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
equation
  loss = power*(1 - Curves.logarithmicEfficiency(power/PNominal, a1, a2, a3));
  i2 = (loss - power)/max(v2, vMin);
  annotation (
    Documentation(info = "<html>
<p>Delivers the share <a href=\"modelica://Heliostore.Converters.PowerFlow.Curves.logarithmicEfficiency\">logarithmicEfficiency</a> of what it draws. The circuit sets the voltage at both ports, and the caller keeps the power within the rating.</p>
</html>"));
end LogarithmicInverter;
