within Heliostore.Examples.Systems;
model GeneratorBackup "The cloudy week with a generator"
  extends CloudyWeek(home(generator(PRated = 400)));
  extends Modelica.Icons.Example;
  output SI.Energy generated = home.generatorEnergy "Produced by the generator";
  output SI.Volume fuel = home.generator.fuel "Fuel burnt";
  annotation (
    experiment(StopTime = 604800, Interval = 600, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The generator starts at 40&nbsp;% state of charge, carries the load, and charges the battery through the inverter to 80&nbsp;%. Nothing is shed.</p>
</html>"));
end GeneratorBackup;
