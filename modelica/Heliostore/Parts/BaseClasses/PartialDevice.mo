within Heliostore.Parts.BaseClasses;
partial model PartialDevice "A part with meters of its own"
  extends PartialPart;
  SI.Energy givenEnergy(start = 0, fixed = true, nominal = 3.6e6) "Given to the bus so far";
  SI.Energy takenEnergy(start = 0, fixed = true, nominal = 3.6e6) "Taken from it so far";
equation
  der(givenEnergy) = max(power, 0);
  der(takenEnergy) = max(-power, 0);
  annotation (
    Documentation(info = "<html>
<p>A scenario finds these two meters in any part that it does not know otherwise, and counts them in its summary and balance.</p>
</html>"));
end PartialDevice;
