within Heliostore.Control.Regulators.ChargeModes;
block ConstantVoltage "One voltage, held for ever"
  extends PartialChargeMode;
  parameter Real rate(unit = "1/h", min = 0, max = 10) = 0.2 "Current limit over the capacity"
    annotation (Dialog(group = "Limits"));
  parameter SI.Voltage VCharge(min = 1.5, max = 3) = 2.35 "Voltage limit of one cell at 25 degC"
    annotation (Dialog(group = "Limits"));
equation
  when tick then
    stage = if v > vLimit - cells*band then Stage.absorption else Stage.bulk;
  end when;
  vSet = VCharge;
  iLimit = rate*capacityAh;
  annotation (
    Icon(graphics = {Text(extent = {{-80, -48}, {80, -88}}, textString = "CV")}),
    Documentation(info = "<html>
<p>The current is limited until the voltage is reached, and then tapers. There is no float stage, so the voltage is a compromise between a full charge and water loss.</p>
</html>"));
end ConstantVoltage;
