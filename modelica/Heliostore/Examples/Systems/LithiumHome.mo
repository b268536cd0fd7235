within Heliostore.Examples.Systems;
model LithiumHome "The stand-alone system with a Li-ion battery and a grid connection"
  extends Heliostore.Systems.StandAlone(
    redeclare Heliostore.Batteries.Tremblay battery(cells = 12, capacityAh = 40),
    manager(importLimit = 1000, exportLimit = 200));
  annotation (
    Documentation(info = "<html>
<p>A system of your own can be as short as this. <a href=\"modelica://Heliostore.Examples.Systems.LithiumOnTheGrid\">LithiumOnTheGrid</a> simulates it.</p>
</html>"));
end LithiumHome;
