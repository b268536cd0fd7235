within Heliostore.PV.BaseClasses;
partial model PartialPowerArray "An array known only by its maximum power"
  extends PartialArray;
  parameter SI.Voltage VModule(min = 0.1) = 35 "Voltage at which a module delivers its power"
    annotation (Dialog(group = "Module"));
equation
  vMp = series*VModule;
  i = -pMax/max(v, vMp);
  annotation (
    Documentation(info = "<html>
<p>These models have no current-voltage curve. The pins give <code>pMax</code> at <code>vMp</code> and above, and a constant current below it. Use them behind a maximum power point tracker only, and never with open pins.</p>
</html>"));
end PartialPowerArray;
