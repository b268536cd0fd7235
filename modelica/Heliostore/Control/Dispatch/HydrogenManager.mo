within Heliostore.Control.Dispatch;
block HydrogenManager "Runs the electrolyser on surplus and the fuel cell in need"
  extends ElectrolyserRule(final barred = deficit);
  extends FuelCellRule;
  Modelica.Blocks.Interfaces.RealOutput totalSupply(unit = "W") "Most that sun, battery and fuel cell can give"
    annotation (Placement(transformation(origin = {-80, 110}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
equation
  totalSupply = supply + fuelCellPower;
  annotation (
    defaultComponentName = "manager",
    Icon(graphics = {Text(extent = {{-80, -40}, {80, -76}}, textString = "H2", textColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>The <a href=\"modelica://Heliostore.Control.Dispatch.ElectrolyserRule\">electrolyser rule</a> and the <a href=\"modelica://Heliostore.Control.Dispatch.FuelCellRule\">fuel cell rule</a> in one block. One needs a surplus and the other a deficit, so they never run together.</p>
</html>"));
end HydrogenManager;
