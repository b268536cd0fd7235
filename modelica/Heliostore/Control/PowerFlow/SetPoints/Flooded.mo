within Heliostore.Control.PowerFlow.SetPoints;
record Flooded "Vented deep-cycle cells with flat plates"
  extends Sealed(
    vAbsorption = 2.45,
    vOff = 2.45,
    vOn = 2.3,
    vFloat = 2.25,
    vRebulk = 2.08,
    tailRate = 0.02,
    absorptionTime = 14400,
    vEqualise = 2.58,
    vBoost = 2.58,
    equalisePeriod = 2592000);
  annotation (
    Documentation(info = "<html>
<p>Usual set-points: 14.7&nbsp;V for up to four hours and then 13.5&nbsp;V, for a 12&nbsp;V battery. Equalised every month and after a deep discharge.</p>
</html>"));
end Flooded;
