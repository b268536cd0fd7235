within Heliostore.Control.PowerFlow.SetPoints;
record FloodedAntimony "Flooded cells with lead-antimony grids"
  extends Sealed(vOff = 2.40, vOn = 2.25, vBoost = 2.50, vAbsorption = 2.35, vFloat = 2.25, vEqualise = 2.55, equalisePeriod = 1814400);
  annotation (
    Documentation(info = "<html>
<p>Usual set-points for this type, equalised every three weeks and after a deep discharge.</p>
</html>"));
end FloodedAntimony;
