within Heliostore.Parts;
model Inverter "Inverter-charger between a DC and an AC busbar"
  extends Converters.PowerFlow.BaseClasses.QuadraticCurve(eta10 = 0, eta100 = 0.97);
  extends Icons.Inverter;
  Interfaces.Tie dc "To the DC busbar"
    annotation (Placement(transformation(origin = {-110, 60}, extent = {{-10, -10}, {10, 10}})));
  Interfaces.Tie ac "To the AC busbar"
    annotation (Placement(transformation(origin = {-110, -60}, extent = {{-10, -10}, {10, 10}})));
  SI.Power power = -ac.net "Power into the AC bus; negative while it charges";
  SI.Power loss "Power turned into heat";
  SI.Energy lossEnergy(start = 0, fixed = true, nominal = 3.6e6) "Lost so far";
protected
  SI.Power converted = power + Functions.clamp(-power, 0, PStandby) "The same, without the standby power";
  SI.Power working = Converters.PowerFlow.Curves.twoWayInput(converted, KWorking, K1, K2) - converted "Loss beyond the standby power";
equation
  for k in 1:7 loop
    -ac.otherGiving[k] = BaseClasses.toAC(dc.whenGiving[k], PNominal, KWorking, K1, K2, PStandby);
    -dc.otherGiving[k] = BaseClasses.toDC(ac.whenGiving[k], PNominal, KWorking, K1, K2, PStandby);
  end for;
  for k in 1:8 loop
    -ac.otherTaking[k] = BaseClasses.toAC(dc.whenTaking[k], PNominal, KWorking, K1, K2, PStandby);
    -dc.otherTaking[k] = BaseClasses.toDC(ac.whenTaking[k], PNominal, KWorking, K1, K2, PStandby);
  end for;
  for k in 1:3 loop
    -ac.otherOutlook[k] = BaseClasses.toAC(dc.outlook[k], PNominal, KWorking, K1, K2, PStandby);
    -dc.otherOutlook[k] = BaseClasses.toDC(ac.outlook[k], PNominal, KWorking, K1, K2, PStandby);
  end for;
  -ac.otherStorage = dc.storage;
  -dc.otherStorage = ac.storage;
  -ac.deferring = 0;
  -dc.deferring = 1;

  // With both buses dead, it gets less than its standby power.
  loss = working + Functions.clamp(dc.net - power - working, 0, PStandby);
  der(lossEnergy) = loss;
  annotation (
    defaultComponentName = "inverter",
    Documentation(info = "<html>
<p>It passes power either way, up to <code>PNominal</code> on the AC side, with the losses of the <a href=\"modelica://Heliostore.Converters.PowerFlow.BaseClasses.QuadraticCurve\">quadratic curve</a>. By default the loss at no load is that of a modern unit of its size.</p>
</html>"));
end Inverter;
