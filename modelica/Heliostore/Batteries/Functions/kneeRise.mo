within Heliostore.Batteries.Functions;
function kneeRise "Growth of the overvoltage towards empty or full"
  extends Modelica.Icons.Function;
  input Real soc "State of charge";
  input Real direction "Positive in charge";
  input Real emptyRise "Extra resistance in discharge when empty, over the usual one";
  input Real fullRise "Extra resistance in charge when full, over the usual one";
  input Real width "State of charge over which either falls to 1/e";
  output Real factor "At least 1";
algorithm
  factor := 1 + (if direction > 0 then fullRise*exp((soc - 1)/width) else emptyRise*exp(-soc/width));
  annotation (
    Documentation(info = "<html>
<p>The knees of <a href=\"modelica://Heliostore.Batteries.NonlinearDynamic\">NonlinearDynamic</a>, which the Kalman filter shares.</p>
</html>"));
end kneeRise;
