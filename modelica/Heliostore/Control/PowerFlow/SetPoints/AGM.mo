within Heliostore.Control.PowerFlow.SetPoints;
record AGM "Sealed cells with a glass mat, in daily cycling"
  extends Sealed(
    vFloat = 2.275,
    absorptionTime = 14400,
    compensation = -0.004);
  annotation (
    Documentation(info = "<html>
<p>Usual set-points: 14.4&nbsp;V for up to four hours and then 13.65&nbsp;V, for a 12&nbsp;V battery. It is never equalised.</p>
</html>"));
end AGM;
