within Heliostore.Control.PowerFlow.SetPoints;
record Tubular "Vented stationary cells with tubular plates (OPzS)"
  extends Sealed(
    vFloat = 2.25,
    vRebulk = 2.05,
    absorptionTime = 18000,
    vEqualise = 2.5,
    vBoost = 2.5,
    equalisePeriod = 2592000,
    compensation = -0.004,
    vDisconnect = 1.87,
    vReconnect = 2.05);
  annotation (
    Documentation(info = "<html>
<p>Usual set-points: 2.40&nbsp;V a cell for up to five hours and then 2.25&nbsp;V. The weaker acid lowers the other thresholds. Equalised every month and after a deep discharge.</p>
</html>"));
end Tubular;
