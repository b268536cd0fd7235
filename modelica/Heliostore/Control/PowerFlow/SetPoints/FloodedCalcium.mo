within Heliostore.Control.PowerFlow.SetPoints;
record FloodedCalcium "Flooded cells with lead-calcium grids"
  extends Sealed(vOff = 2.45, vOn = 2.30, vBoost = 2.55, vAbsorption = 2.40, vFloat = 2.25, vEqualise = 2.55, equalisePeriod = 1814400);
  annotation (
    Documentation(info = "<html>
<p>Calcium grids gas later than antimony grids and are charged 50&nbsp;mV higher. Equalised every three weeks and after a deep discharge.</p>
</html>"));
end FloodedCalcium;
