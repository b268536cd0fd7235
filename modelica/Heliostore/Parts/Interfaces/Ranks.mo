within Heliostore.Parts.Interfaces;
package Ranks "Places in the merit order that a part needs to know"
  extends Modelica.Icons.Package;
  constant Integer giving = 6 "Ranks that are called when power is short";
  constant Integer generate = 5 "Of those, the first that needs a generator to be running";
  constant Integer taking = 7 "Ranks that are called when power is over";
  constant Integer dump = 4 "Of those, the one that burns a generator's power";
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Parts\">Parts</a> lists the ranks. Shedding and spilling come last.</p>
</html>"));
end Ranks;
