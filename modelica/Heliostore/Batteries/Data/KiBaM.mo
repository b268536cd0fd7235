within Heliostore.Batteries.Data;
record KiBaM "Constants of the kinetic battery model"
  extends BaseClasses.SlopedConstants(
    E = 2.105,
    K = 0.2);
  parameter Real fastHours(unit = "h", min = 0.05, max = 100) = 1 "Duration of a fast discharge"
    annotation (Dialog(group = "Capacities"));
  parameter Real fastCapacity(unit = "1", min = 0.1, max = 1) = 0.6 "Its capacity over the rated one"
    annotation (Dialog(group = "Capacities"));
  parameter Real ratedHours(unit = "h", min = 0.1, max = 200) = 10 "Duration of the rated discharge"
    annotation (Dialog(group = "Capacities"));
  parameter Real slowHours(unit = "h", min = 0.2, max = 1000) = 20 "Duration of a slow discharge"
    annotation (Dialog(group = "Capacities"));
  parameter Real slowCapacity(unit = "1", min = 1, max = 2) = 1.1 "Its capacity over the rated one"
    annotation (Dialog(group = "Capacities"));
  annotation (
    Documentation(info = "<html>
<p>Capacities at three rates, as a datasheet gives them; these are typical of lead-acid.</p>
</html>"));
end KiBaM;
