within Heliostore.Examples.Systems;
model LithiumOnTheGrid "The cloudy week with a Li-ion battery and a grid connection"
  extends CloudyWeek(redeclare LithiumHome home);
  extends Modelica.Icons.Example;
  output SI.Energy imported = home.importEnergy "Bought from the grid";
  output SI.Energy exported = home.exportEnergy "Sold to the grid";
  annotation (
    experiment(StopTime = 604800, Interval = 600, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>The battery's management system takes the place of the charge stages. Once the battery is full, up to 200&nbsp;W is exported and the rest is spilled; once it is empty, the grid carries the load.</p>
</html>"));
end LithiumOnTheGrid;
