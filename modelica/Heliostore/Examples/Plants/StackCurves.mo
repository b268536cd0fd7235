within Heliostore.Examples.Plants;
model StackCurves "Both stacks, ramped past their limits within an hour"
  extends Modelica.Icons.Example;
  Hydrogen.Blocks.Electrolyser electrolyser(demand = 140*time/3600, switchedOn = true, TAmbient = 293.15) "3.6 kW, from cold"
    annotation (Placement(transformation(extent = {{-20, 10}, {20, 50}})));
  Hydrogen.Blocks.FuelCell fuelCell(demand = 55*time/3600, switchedOn = true, TAmbient = 293.15) "1.2 kW, from cold"
    annotation (Placement(transformation(extent = {{-20, -50}, {20, -10}})));
  output SI.Current electrolyserCurrent = electrolyser.current "Current into the electrolyser";
  output SI.Voltage electrolyserVoltage = electrolyser.voltage "Its voltage";
  output SI.Temperature electrolyserTemperature = electrolyser.T "Its temperature";
  output SI.Current fuelCellCurrent = fuelCell.current "Net current from the fuel cell";
  output SI.Voltage fuelCellVoltage = fuelCell.voltage "Its voltage";
  output SI.Temperature fuelCellTemperature = fuelCell.T "Its temperature";
  annotation (
    experiment(StopTime = 3600, Interval = 20, Tolerance = 1e-6),
    Documentation(info = "<html>
<p>Plot each voltage against its current. The electrolyser waits for its minimum load of 24 A and takes no more than 120 A; its voltage then falls as it warms. The fuel cell goes from 43 V at idle to 1200 W at 26 V.</p>
</html>"));
end StackCurves;
