within Heliostore.PV.Data;
record Nameplate "What every module states"
  extends Modelica.Icons.Record;
  parameter SI.Power PRef(min = 0) "Rated power at 1000 W/m2 and 25 degC"
    annotation (Dialog(group = "Nameplate"));
  parameter SI.Temperature TNoct(min = 293.15, max = 373.15) = 318.15 "Nominal operating cell temperature"
    annotation (Dialog(group = "Nameplate"));
  parameter Real angularLoss(unit = "1", min = 0, max = 1) = 0.15 "Angular loss coefficient of the cover: 0.15 for coated glass, 0.17 for plain, 0 for no reflection"
    annotation (Dialog(group = "Nameplate"));
  annotation (
    Documentation(info = "<html>
<p>NOCT is the cell temperature at 800 W/m&sup2; in air at 20 &deg;C. It is taken as 45 &deg;C where a product gives none.</p>
</html>"));
end Nameplate;
