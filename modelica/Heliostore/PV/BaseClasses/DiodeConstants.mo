within Heliostore.PV.BaseClasses;
partial record DiodeConstants "Constants of a module's first diode and its resistances"
  extends Data.Nameplate;
  parameter Integer cells(min = 1) "Cells in series"
    annotation (Dialog(group = "Nameplate"));
  parameter SI.Area area(min = 1e-6) "Area, used for the efficiency alone"
    annotation (Dialog(group = "Nameplate"));
  parameter SI.Current ILRef(min = 0) "Photocurrent"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  parameter SI.Current I0Ref(min = 1e-60) "Saturation current"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  parameter SI.Voltage aRef(min = 1e-3) "Modified ideality factor, n cells k T/q"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  parameter SI.Resistance Rs(min = 0) "Series resistance"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  parameter SI.Resistance RshRef(min = 1e-3) "Shunt resistance"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  parameter Real alphaSc(unit = "A/K", min = -1, max = 1) "Temperature coefficient of the short-circuit current"
    annotation (Dialog(group = "Temperature"));
  parameter Real adjust(unit = "1", min = -1, max = 1) = 0 "CEC adjustment of alphaSc, as a fraction"
    annotation (Dialog(group = "Temperature"));
  parameter SI.Voltage EgRef(min = 0.1, max = 5) = 1.121 "Band gap over the elementary charge"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient dEgdT(min = -0.01, max = 0.01) = -0.0002677 "Relative change of the band gap"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient dRsdT(min = -0.02, max = 0.02) = 0 "Relative change of the series resistance"
    annotation (Dialog(group = "Temperature"));
  parameter SI.LinearTemperatureCoefficient dndT(min = -0.01, max = 0.01) = 0 "Relative change of the ideality factor"
    annotation (Dialog(group = "PVsyst's form"));
  parameter SI.Resistance RshDark(min = 0) = 0 "Shunt resistance in darkness; 0 for De Soto's, which grows without limit"
    annotation (Dialog(group = "PVsyst's form"));
  parameter Real RshExponent(unit = "1", min = 0.1, max = 50) = 5.5 "How fast the shunt resistance falls with light"
    annotation (Dialog(group = "PVsyst's form"));
  annotation (
    Documentation(info = "<html>
<p>A record with further fields extends this one and not <a href=\"modelica://Heliostore.PV.Data.SingleDiode\">SingleDiode</a>, so that no dialog offers it to a model that would ignore them.</p>
</html>"));
end DiodeConstants;
