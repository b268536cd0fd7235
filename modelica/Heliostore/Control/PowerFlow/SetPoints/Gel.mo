within Heliostore.Control.PowerFlow.SetPoints;
record Gel "Sealed cells with gelled acid, in daily cycling"
  extends Sealed(
    vAbsorption = 2.366667,
    vOff = 2.366667,
    vFloat = 2.283333,
    absorptionTime = 14400,
    compensation = -0.004);
  annotation (
    Documentation(info = "<html>
<p>Usual set-points: 14.2&nbsp;V for up to four hours and then 13.7&nbsp;V, for a 12&nbsp;V battery. Gas tears the gel, so it is never equalised.</p>
</html>"));
end Gel;
