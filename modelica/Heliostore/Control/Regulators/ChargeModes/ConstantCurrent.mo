within Heliostore.Control.Regulators.ChargeModes;
block ConstantCurrent "One current, up to a safety voltage"
  extends ConstantVoltage(rate = 0.1, VCharge = 2.5);
  annotation (
    Documentation(info = "<html>
<p>C/10 whenever the sun allows. The voltage limit lies beyond gassing and is a safeguard only.</p>
</html>"));
end ConstantCurrent;
