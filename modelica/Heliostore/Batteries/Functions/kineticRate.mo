within Heliostore.Batteries.Functions;
function kineticRate "Rate constant of the kinetic battery model from capacities at three rates"
  extends Modelica.Icons.Function;
  input Real fastHours "Duration of the fast discharge";
  input Real ratedHours "Duration of the rated discharge";
  input Real slowHours "Duration of the slow discharge";
  input Real fastCapacity "Capacity of the fast discharge over the rated one";
  input Real slowCapacity "Capacity of the slow discharge over the rated one";
  output Real k "Rate constant, per hour";
protected
  Real stride;
  Real mismatch;
algorithm
  k := 2/ratedHours;
  stride := 2;
  for attempt in 1:30 loop
    mismatch := (meanDecay(k*fastHours) - meanDecay(k*ratedHours))*(1 - 1/slowCapacity)
      - (meanDecay(k*ratedHours) - meanDecay(k*slowHours))*(1/fastCapacity - 1);
    k := k*exp(if mismatch > 0 then -stride else stride);
    stride := stride/2;
  end for;
  annotation (
    Documentation(info = "<html>
<p>The reciprocal of the capacity is linear in <code>meanDecay(k t)</code>, so three capacities give one equation for <code>k</code>. It is solved by bisecting the logarithm. Capacities that no two wells can give end at an edge of the range, where the rated and the fast capacity still hold.</p>
</html>"));
end kineticRate;
