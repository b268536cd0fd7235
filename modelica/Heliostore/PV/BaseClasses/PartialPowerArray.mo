within Heliostore.PV.BaseClasses;
partial model PartialPowerArray "An array known only by its maximum power"
  extends PartialArray(final PModule = data.PRef, final TNoct = data.TNoct, final coverLoss = data.angularLoss);
  replaceable parameter Data.PhotowattPW6110 data constrainedby Data.Linear "Module"
    annotation (choicesAllMatching = true, Dialog(group = "Module"), Placement(transformation(extent = {{-80, -60}, {-60, -40}})));
  parameter SI.Voltage VModule(min = 0.1) = 35 "Voltage at which a module delivers its power"
    annotation (Dialog(group = "Module"));
  Real relativeEfficiency(unit = "1") "Efficiency at 25 degC over that at the standard test conditions";
equation
  pMax = PRated*(1 - losses)*suns*relativeEfficiency*max(1 + data.gamma*(TCell - TRef), 0);
  vMp = series*VModule;
  i = -pMax/max(v, vMp);
  annotation (
    Documentation(info = "<html>
<p>These models have no current-voltage curve. The pins give <code>pMax</code> at <code>vMp</code> and above, and a constant current below it. Use them behind a maximum power point tracker only, and never with open pins.</p>
</html>"));
end PartialPowerArray;
