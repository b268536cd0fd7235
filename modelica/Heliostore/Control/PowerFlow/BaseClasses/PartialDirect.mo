within Heliostore.Control.PowerFlow.BaseClasses;
partial model PartialDirect "Regulator that switches the array straight onto the battery"
  extends PartialController;
  parameter SI.Voltage vDrop(min = 0) = 0.1 "Drop from the array to the battery"
    annotation (Dialog(group = "Array"));
  Real duty(unit = "1") "Share of the time in which the array feeds the battery";
protected
  constant SI.Current iMin = 1e-9 "Keeps the duty finite";
equation
  vArray = if noEvent(pMax > 0) then max(v, 0) + vDrop else 0;
  iAvailable = if noEvent(pMax > 0) then max(pArray.i, 0) else 0;
  duty = 1 - (iAvailable - iSolar)/max(iAvailable, iMin);
  loss = vDrop*iSolar;
  mismatch = duty*pMax - vArray*iSolar;
  spilled = (1 - duty)*pMax;
  annotation (
    Documentation(info = "<html>
<p>While the switch is closed the array works at the battery's voltage, and what that costs against its maximum power is the <code>mismatch</code>. While it is open the array's power is <code>spilled</code>. The switching is averaged, and no current flows back into the array. The array must have a current-voltage curve.</p>
</html>"));
end PartialDirect;
