within Heliostore.Converters.BaseClasses;
partial model PowerStage "Parameters of a switch, a diode and an inductor"
  parameter SI.Frequency f(min = 1) = 50e3 "Switching frequency"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Inductance L(min = 1e-9) = 220e-6 "Inductance"
    annotation (Dialog(group = "Circuit"));
  parameter SI.Resistance RInductor(min = 0) = 0.01 "Resistance of the winding"
    annotation (Dialog(group = "Losses"));
  parameter SI.Resistance RSwitch(min = 1e-6) = 0.01 "Resistance of the conducting switch"
    annotation (Dialog(group = "Losses"));
  parameter SI.Resistance RDiode(min = 1e-6) = 0.01 "Resistance of the conducting diode"
    annotation (Dialog(group = "Losses"));
  parameter SI.Voltage VDiode(min = 0) = 0.4 "Forward voltage of the diode"
    annotation (Dialog(group = "Losses"));
  annotation (
    Icon(graphics = {Rectangle(extent = {{-90, 90}, {90, -90}}, pattern = LinePattern.None)}),
    Documentation(info = "<html>
<p>The defaults suit a converter of a few amperes with a Schottky diode.</p>
</html>"));
end PowerStage;
