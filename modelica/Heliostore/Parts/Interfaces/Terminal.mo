within Heliostore.Parts.Interfaces;
connector Terminal "The one wire between a part and its bus"
  flow SI.Power canGive[6] "Minus the further power that it can give at each rank";
  Real giving[6](each unit = "1") "Share of each such offer that is called on";
  flow SI.Power canTake[7] "Minus the further power that it can take at each rank";
  Real taking[7](each unit = "1") "Share of each such offer that is called on";
  flow SI.Power committed "Minus the power that it gives by its own rule";
  SI.Power margin "What is over on both buses with all that needs no engine started; negative when short";
  flow SI.Power room "Minus the power that it can store";
  SI.Power overflow "The surplus, less what can be stored";
  flow SI.Power power "Power into it";
  SI.Power surplus "Sun and wind less the demand, on both buses";
  Sum renewable "Sun and wind on this bus, W";
  Sum claimed "The part of it that must charge a battery first, W";
  Sum demand "Demand on both buses, W";
  Sum importable "What a grid on this bus can give, W";
  Sum v "Voltage, V";
  Sum soc "State of charge; 0 with no battery";
  Sum capacity "Rated energy of the battery, J";
  Sum stored "Energy that it can still give, J";
  Sum batteries "Number of batteries";
  Sum sun "Arrays on this bus at their maximum power point, W";
  Sum spilled "Sun and wind left unused on this bus, W";
  Sum load "Asked for by the loads on this bus, W";
  Sum served "Given to them, W";
  Sum charging "Into the pins of a battery on this bus, W";
  Sum loss "Lost on this bus outside the battery, W";
  annotation (
    defaultComponentName = "terminal",
    Icon(graphics = {Rectangle(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid)}),
    Documentation(info = "<html>
<p>Flows carry each part's offers and accounts to the <a href=\"modelica://Heliostore.Parts.Busbar\">busbar</a>; the other variables carry its answer back. Powers on the other bus are counted as they would arrive through the inverter.</p>
</html>"));
end Terminal;
