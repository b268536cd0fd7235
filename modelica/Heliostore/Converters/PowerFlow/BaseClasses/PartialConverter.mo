within Heliostore.Converters.PowerFlow.BaseClasses;
partial model PartialConverter "Two ports and a loss"
  extends Interfaces.TwoPort;
  parameter SI.Voltage vMin(min = 1e-6) = 0.01 "Voltage under which a port draws a constant current"
    annotation (Dialog(group = "Numerics"));
  SI.Power loss "Power turned into heat";
equation
  i1 = (loss - power2)/max(v1, vMin);
  annotation (
    Documentation(info = "<html>
<p>Port 1 draws what port 2 delivers, and the loss. The current is written out, since <code>v i = P</code> has the false root <code>v = 0</code> at no load.</p>
</html>"));
end PartialConverter;
