within Heliostore.Batteries.Data;
record PSpice "Constants of the PSpice lead-acid model"
  extends Circuit(
    R = 0,
    socMin = 0.15,
    selfDischargePerMonth = 0);
  parameter SI.Voltage dischargeVoltage(min = 1.5, max = 2.5) = 1.926 "Source voltage when empty"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage dischargeSlope(min = 0, max = 0.6) = 0.124 "Its rise from empty to full"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargeOhmic(unit = "V2.h", min = 0, max = 30) = 0.19 "Constant resistance term"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargePole(unit = "V2.h", min = 0, max = 10) = 0.1037 "Resistance term with a pole"
    annotation (Dialog(group = "Discharge"));
  parameter Real dischargePoleSoc(unit = "1", min = -0.5, max = 0.5) = 0.14 "State of charge of the pole"
    annotation (Dialog(group = "Discharge"));
  parameter SI.Voltage chargeVoltage(min = 1.5, max = 2.5) = 2 "Source voltage when empty"
    annotation (Dialog(group = "Charge"));
  parameter SI.Voltage chargeSlope(min = 0, max = 0.6) = 0.148 "Its rise from empty to full"
    annotation (Dialog(group = "Charge"));
  parameter Real chargeOhmic(unit = "V2.h", min = 0, max = 30) = 0.758 "Constant resistance term"
    annotation (Dialog(group = "Charge"));
  parameter Real chargePole(unit = "V2.h", min = 0, max = 10) = 0.1309 "Resistance term with a pole"
    annotation (Dialog(group = "Charge"));
  parameter Real chargePoleSoc(unit = "1", min = 1.001, max = 2) = 1.06 "State of charge of the pole"
    annotation (Dialog(group = "Charge"));
  parameter SI.Efficiency k(min = 0.1, max = 1) = 0.8 "Efficiency"
    annotation (Dialog(group = "Losses"));
  parameter Boolean kInDischarge = false "Apply k to discharge too, as printed"
    annotation (Dialog(group = "Losses"));
  parameter Real D(unit = "1/h", min = 0, max = 0.01) = 1e-5 "Self-discharge"
    annotation (Dialog(group = "Losses"));
  annotation (
    Documentation(info = "<html>
<p>From Casta&ntilde;er and Silvestre. A reprint has 0.785 for 0.758 and 0.139 for 0.1309. <code>R</code> adds to the model's own resistance.</p>
</html>"));
end PSpice;
