within Heliostore.Control.Dispatch;
partial block HydrogenSignals "What the rules for hydrogen go by"
  extends Icons.Controller;
  Modelica.Blocks.Interfaces.RealInput solar(unit = "W") "Most that the array can bring to the bus"
    annotation (Placement(transformation(extent = {{-120, 70}, {-100, 90}})));
  Modelica.Blocks.Interfaces.RealInput demand(unit = "W") "What the load needs from the bus"
    annotation (Placement(transformation(extent = {{-120, 30}, {-100, 50}})));
  Modelica.Blocks.Interfaces.RealInput surplus(unit = "W") "Sun that the battery cannot take; negative while it has room for more"
    annotation (Placement(transformation(extent = {{-120, -10}, {-100, 10}})));
  Modelica.Blocks.Interfaces.RealInput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{-120, -90}, {-100, -70}})));
  Modelica.Blocks.Interfaces.RealInput fill(unit = "1") "The tank: 0 at its lowest pressure and 1 at its highest"
    annotation (Placement(transformation(origin = {0, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
protected
  constant SI.Power trace = 1e-3 "Power that counts as none";
  constant Real spare(unit = "1") = 0.02 "Hysteresis of the thresholds in power";
  constant Real margin(unit = "1") = 1e-4 "Share of the tank that is left at either end, so that no limit is overshot";
  constant Real release(unit = "1") = 0.01 "Distance from an end of the tank at which its stack may run again";
  annotation (
    Documentation(info = "<html>
<p>Each stack stops at its end of the tank, and may run again 1 % away from it. The thresholds in power have 2 % of hysteresis, and a stack that has stopped rests for a minute.</p>
</html>"));
end HydrogenSignals;
