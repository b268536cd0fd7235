within Heliostore.Batteries;
model Peukert "Source and resistor, with Peukert's loss of capacity"
  extends BaseClasses.PartialCircuit(
    redeclare replaceable record Constants = Data.Peukert constrainedby Data.Peukert,
    vEquilibriumEmpty = data.E);
equation
  source = data.E;
  storedRate = rate*Functions.peukertFactor(-rate, data.ratedHours, data.peukertExponent);
  annotation (
    Icon(graphics = {Text(extent = {{-20, -24}, {60, 24}}, textString = "Peukert")}),
    Documentation(info = "<html>
<p><code>V = E + R I</code>. Above the rated current a discharge uses up charge so that <code>I^n t</code> is constant (Peukert), and what is lost does not come back. The voltage says nothing about the state of charge.</p>
</html>"));
end Peukert;
