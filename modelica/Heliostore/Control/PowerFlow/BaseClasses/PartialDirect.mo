within Heliostore.Control.PowerFlow.BaseClasses;
partial model PartialDirect "Regulator that switches the array straight onto the battery"
  extends PartialController;
  parameter SI.Voltage vDrop(min = 0) = 0.1 "Drop from the array to the battery"
    annotation (Dialog(group = "Array"));
  DirectCoupling coupling(final vDrop = vDrop, pMax = pMax, v = v, iArray = pArray.i, iSolar = iSolar) "The averaged switch"
    annotation (Placement(transformation(origin = {0, 70}, extent = {{-10, -10}, {10, 10}})));
  Real duty(unit = "1") = coupling.duty "Share of the time in which the array feeds the battery";
equation
  vArray = coupling.vArray;
  iAvailable = coupling.iAvailable;
  loss = coupling.loss;
  mismatch = coupling.mismatch;
  spilled = coupling.spilled;
  annotation (
    Documentation(info = "<html>
<p>See <a href=\"modelica://Heliostore.Control.PowerFlow.BaseClasses.DirectCoupling\">DirectCoupling</a>. The array must have a current-voltage curve.</p>
</html>"));
end PartialDirect;
