within Heliostore.Examples.Electronics;
model Buck "Start of the 12 V regulator's buck, switched and averaged"
  extends PartialBench(D = 0.8, R = 4, switched(RSwitch = 0.85));
  annotation (
    experiment(StopTime = 0.003, Interval = 2.5e-6, Tolerance = 1e-7),
    Documentation(info = "<html>
<p>17.4 V at 50 kHz through a switch of 0.85 Ohm and a Schottky diode. The averaged current runs through the middle of the switched one's ripple.</p>
</html>"));
end Buck;
