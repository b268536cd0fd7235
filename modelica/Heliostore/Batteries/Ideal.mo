within Heliostore.Batteries;
model Ideal "Constant voltage and a bucket of energy"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Ideal constrainedby Data.Ideal);
equation
  source = data.nominalVoltage;
  storedRate = max(rate, 0) + min(rate, 0)/data.dischargeEfficiency;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "ideal")}),
    Documentation(info = "<html>
<p><code>V</code> is the nominal voltage, so charge and energy are one thing. With the two efficiencies it is the store of energy-balance tools. Its voltage tells a regulator nothing, so it counts as managed.</p>
</html>"));
end Ideal;
