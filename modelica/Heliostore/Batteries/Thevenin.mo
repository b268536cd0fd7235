within Heliostore.Batteries;
model Thevenin "Constant source, resistor and one parallel RC section"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Thevenin constrainedby Data.Thevenin,
    rCharge = data.R + (if section.settled then data.R1 else 0),
    vEquilibriumEmpty = data.E);
  Parts.Lag section(final tau = data.tau1, final settled = data.tau1 < settlingTime, u = rate) "Current in the section's resistor"
    annotation (Placement(transformation(origin = {0, 30}, extent = {{-10, -10}, {10, 10}})));
equation
  source = data.E + data.R1*data.referenceAh*section.y;
  storedRate = rate;
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Thevenin")}),
    Documentation(info = "<html>
<p>After a step of current, <code>V = E + R I + R1 I (1 - exp(-t/tau1))</code>. Every value is constant, so it holds near one state of charge and temperature.</p>
</html>"));
end Thevenin;
