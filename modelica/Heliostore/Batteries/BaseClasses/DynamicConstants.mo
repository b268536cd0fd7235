within Heliostore.Batteries.BaseClasses;
partial record DynamicConstants "Constants of two RC sections and a leak"
  extends BaseClasses.SlopedConstants(
    E = 2.105,
    K = 0.145,
    R = 0.0015,
    selfDischargePerMonth = 0);
  parameter SI.Resistance R1(min = 0, max = 10) = 0.001 "Resistance of the fast RC section"
    annotation (Dialog(group = "Transients"));
  parameter SI.Time tau1(min = 0.1, max = 1e6) = 120 "Its time constant, R C"
    annotation (Dialog(group = "Transients"));
  parameter SI.Resistance R2(min = 0, max = 10) = 0.0015 "Resistance of the slow RC section"
    annotation (Dialog(group = "Transients"));
  parameter SI.Time tau2(min = 0.1, max = 1e6) = 3600 "Its time constant, R C"
    annotation (Dialog(group = "Transients"));
  parameter SI.Resistance RLeak(min = 1e-3, max = 1e9) = 500 "Self-discharge resistance"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>A record with further fields extends this one and not <a href=\"modelica://Heliostore.Batteries.Data.LinearDynamic\">LinearDynamic</a>, so that no dialog offers it to a model that would ignore them.</p>
</html>"));
end DynamicConstants;
