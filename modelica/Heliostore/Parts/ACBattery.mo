within Heliostore.Parts;
model ACBattery "Battery behind an inverter of its own"
  extends BaseClasses.PartialStorage(asked = converter.PStandby, loss = received - exchanged - intoPins);
  replaceable BaseClasses.Conversion converter(eta10 = 0, eta100 = 0.97, PUsual = bank.nominalEnergy/7200) "Rating and losses"
    annotation (choicesAllMatching = true, Placement(transformation(origin = {-70, -20}, extent = {{-15, -15}, {15, 15}})));
  SI.Energy converterLossEnergy(start = 0, fixed = true, nominal = 3.6e6) "Lost in the inverter so far";
protected
  SI.Power exchanged = power + received "Power into the bus, apart from the standby power";
equation
  most = -BaseClasses.toAC(-v*stages.iAllowed, converter.PNominal, converter.KWorking, converter.K1, converter.K2, 0);
  mostOut = BaseClasses.toAC(v*disconnect.iAllowed, converter.PNominal, converter.KWorking, converter.K1, converter.K2, 0);
  intoPins = BaseClasses.toDC(-exchanged, converter.PNominal, converter.KWorking, converter.K1, converter.K2, 0);
  der(converterLossEnergy) = loss;
  annotation (
    defaultComponentName = "battery",
    Icon(graphics = {
      Rectangle(extent = {{-36, 76}, {36, 36}}, lineColor = {64, 64, 64}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid, radius = 6),
      Line(points = {{-24, 56}, {-12, 78}, {0, 56}, {12, 34}, {24, 56}}, color = {64, 64, 64}, thickness = 0.5, smooth = Smooth.Bezier)}),
    Documentation(info = "<html>
<p>For the AC bus. By default the inverter can empty the battery in two hours. See <a href=\"modelica://Heliostore.Parts.BaseClasses.PartialStorage\">PartialStorage</a> for the rules; a plan's powers are those on the AC side.</p>
</html>"));
end ACBattery;
