within Heliostore.Control.Regulators.ChargeModes;
block Trickle "A small current that keeps a battery full"
  extends ConstantVoltage(rate = 0.01, VCharge = 2.4);
  annotation (
    Documentation(info = "<html>
<p>C/100 makes up for self-discharge in a battery that is seldom used.</p>
</html>"));
end Trickle;
