within Heliostore.Batteries.Data;
record FourthOrder "Constants of the fourth-order model"
  extends BaseClasses.DynamicConstants(
    R = 0.0012,
    R1 = 0.0012,
    tau1 = 60,
    R2 = 0.002,
    tau2 = 5400,
    RLeak = 110);
  parameter SI.Voltage ELeak(min = 0, max = 5) = 1.6 "Source of the self-discharge branch"
    annotation (Dialog(group = "Circuit"));
  annotation (
    Documentation(info = "<html>
<p>Typical of lead-acid. <code>R</code> is the reaction resistor, the fast section the ohmic one and the slow section that of diffusion.</p>
</html>"));
end FourthOrder;
