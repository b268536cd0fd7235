within Heliostore.Converters.PowerFlow;
model InverterCharger "Inverter that tells the AC side what the DC side can give and take"
  extends Inverter;
  Modelica.Blocks.Interfaces.RealInput dcSupply(unit = "W") "Most that the DC bus can give"
    annotation (Placement(transformation(origin = {-70, -120}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealInput dcSurplus(unit = "W") "Power that the DC bus cannot store; negative while it has room for more"
    annotation (Placement(transformation(origin = {-25, -120}, extent = {{-20, -20}, {20, 20}}, rotation = 90)));
  Modelica.Blocks.Interfaces.RealOutput acSurplus(unit = "W") "The surplus as AC power"
    annotation (Placement(transformation(origin = {25, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
  Modelica.Blocks.Interfaces.RealOutput acSupply(unit = "W") "The supply as AC power"
    annotation (Placement(transformation(origin = {70, -110}, extent = {{-10, -10}, {10, 10}}, rotation = 270)));
equation
  acSupply = min(Curves.quadraticOutput(dcSupply, K0, K1, K2), PNominal);
  acSurplus = Functions.clamp(-Curves.twoWayInput(-dcSurplus, K0, K1, K2), -PNominal, acSupply);
  annotation (
    Documentation(info = "<html>
<p>Passes two bounds through its own curve and rating. While the AC power stays between <code>acSurplus</code> and <code>acSupply</code>, no sun is spilled and the battery is within its limits.</p>
</html>"));
end InverterCharger;
