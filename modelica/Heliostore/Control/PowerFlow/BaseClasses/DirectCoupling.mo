within Heliostore.Control.PowerFlow.BaseClasses;
block DirectCoupling "An array switched straight onto a battery, averaged"
  extends Modelica.Blocks.Icons.Block;
  parameter SI.Voltage vDrop(min = 0) = 0.1 "Drop from the array to the battery"
    annotation (Dialog(group = "Array"));
  input SI.Power pMax "The array's maximum power";
  input SI.Voltage v "Battery voltage";
  input SI.Current iArray "The array's current at vArray";
  input SI.Current iSolar "Mean current that the battery's side takes";
  output SI.Voltage vArray = if noEvent(pMax > 0) then max(v, 0) + vDrop else 0 "The array's voltage while the switch is closed";
  output SI.Current iAvailable = if noEvent(pMax > 0) then max(iArray, 0) else 0 "Its current then";
  output Real duty(unit = "1") = 1 - (iAvailable - iSolar)/max(iAvailable, iMin) "Share of the time in which it is closed";
  output SI.Power loss = vDrop*iSolar "Power turned into heat";
  output SI.Power mismatch = duty*pMax - vArray*iSolar "Power missed because the array is not at its best voltage";
  output SI.Power spilled = (1 - duty)*pMax "Power left unused while the switch is open";
protected
  constant SI.Current iMin = 1e-9 "Keeps the duty finite";
  annotation (
    Documentation(info = "<html>
<p>While the switch is closed the array works at the battery's voltage, and what that costs against its maximum power is the <code>mismatch</code>. While it is open the array's power is <code>spilled</code>. No current flows back into the array.</p>
</html>"));
end DirectCoupling;
