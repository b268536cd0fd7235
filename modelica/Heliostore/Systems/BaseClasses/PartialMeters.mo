within Heliostore.Systems.BaseClasses;
partial model PartialMeters "Energy meters of a system with a load"
  extends Icons.System;
  Modelica.Blocks.Interfaces.RealOutput irradiation(unit = "J/m2", start = 0, fixed = true, nominal = 3.6e6) "Light on the plane of the array"
    annotation (Placement(transformation(extent = {{260, 85}, {270, 95}}), iconTransformation(extent = {{100, 85}, {110, 95}})));
  Modelica.Blocks.Interfaces.RealOutput pvAvailableEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "The array at its maximum power point"
    annotation (Placement(transformation(extent = {{260, 65}, {270, 75}}), iconTransformation(extent = {{100, 65}, {110, 75}})));
  Modelica.Blocks.Interfaces.RealOutput spilledEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Sun that nothing could take"
    annotation (Placement(transformation(extent = {{260, 45}, {270, 55}}), iconTransformation(extent = {{100, 45}, {110, 55}})));
  Modelica.Blocks.Interfaces.RealOutput loadEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Asked for by the load"
    annotation (Placement(transformation(extent = {{260, 25}, {270, 35}}), iconTransformation(extent = {{100, 25}, {110, 35}})));
  Modelica.Blocks.Interfaces.RealOutput servedEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Given to the load"
    annotation (Placement(transformation(extent = {{260, 5}, {270, 15}}), iconTransformation(extent = {{100, 5}, {110, 15}})));
  Modelica.Blocks.Interfaces.RealOutput shedEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Withheld from the load"
    annotation (Placement(transformation(extent = {{260, -15}, {270, -5}}), iconTransformation(extent = {{100, -15}, {110, -5}})));
  Modelica.Blocks.Interfaces.RealOutput chargeEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Into the battery"
    annotation (Placement(transformation(extent = {{260, -35}, {270, -25}}), iconTransformation(extent = {{100, -35}, {110, -25}})));
  Modelica.Blocks.Interfaces.RealOutput dischargeEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Out of the battery"
    annotation (Placement(transformation(extent = {{260, -55}, {270, -45}}), iconTransformation(extent = {{100, -55}, {110, -45}})));
  Modelica.Blocks.Interfaces.RealOutput lossEnergy(unit = "J", start = 0, fixed = true, nominal = 3.6e6) "Lost outside the battery"
    annotation (Placement(transformation(extent = {{260, -75}, {270, -65}}), iconTransformation(extent = {{100, -75}, {110, -65}})));
  Modelica.Blocks.Interfaces.RealOutput soc(unit = "1") "State of charge"
    annotation (Placement(transformation(extent = {{260, -95}, {270, -85}}), iconTransformation(extent = {{100, -95}, {110, -85}})));
  SI.Irradiance irradiance "On the plane of the array";
  SI.Power pvAvailablePower "The array's maximum power";
  SI.Power spilledPower "Sun that nothing can take";
  SI.Power loadPower "Power that all loads ask for";
  SI.Power servedPower "Power into the load";
  SI.Power shedPower "Demand that is not met";
  SI.Power batteryPower "Power into the battery's pins";
  SI.Power lossPower "All losses outside the battery";
  output SI.Time outageTime(start = 0, fixed = true, nominal = 3600) "Time in which over 1 % of the demand was shed";
equation
  der(irradiation) = irradiance;
  der(pvAvailableEnergy) = pvAvailablePower;
  der(spilledEnergy) = spilledPower;
  der(loadEnergy) = loadPower;
  der(servedEnergy) = servedPower;
  der(shedEnergy) = shedPower;
  der(chargeEnergy) = max(batteryPower, 0);
  der(dischargeEnergy) = max(-batteryPower, 0);
  der(lossEnergy) = lossPower;
  der(outageTime) = if shedPower > 0.01*loadPower + 1e-3 then 1 else 0;
  annotation (
    Diagram(coordinateSystem(extent = {{-200, -120}, {260, 120}})),
    Documentation(info = "<html>
<p>A scenario reads the ten output connectors. A model that extends this one gives <code>soc</code>, the irradiance and the seven powers. Each energy is integrated on its own, so the balance</p>
<pre>pvAvailable + discharge = spilled + served + charge + loss</pre>
<p>is a real check on the model and the solver. Give the powers as modifiers, and a model that extends yours can change them in turn.</p>
</html>"));
end PartialMeters;
