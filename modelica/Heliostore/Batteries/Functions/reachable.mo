within Heliostore.Batteries.Functions;
function reachable "State of charge less what the cold puts out of reach"
  extends Modelica.Icons.Function;
  input Real level "State of charge";
  input SI.TemperatureDifference dT "Temperature above 25 degC";
  input SI.LinearTemperatureCoefficient coldLoss "Share of the capacity lost for each kelvin under 25 degC";
  output Real y "1 when full, 0 when no more can be drawn";
algorithm
  y := 1 - (1 - level)/max(1 + coldLoss*min(dT, 0), 0.1);
  annotation (
    Inline = true,
    Documentation(info = "<html>
<p>A cold cell runs out early, and gives the rest once it is warm again. No charge is lost.</p>
</html>"));
end reachable;
