within Heliostore.Parts.Interfaces;
connector Sum "A quantity that the busbar adds up and tells every part"
  Real total "What the busbar makes of all contributions";
  flow Real taken "Minus this connector's contribution";
  annotation (
    Icon(graphics = {Ellipse(extent = {{-100, 100}, {100, -100}}, lineColor = {64, 64, 64})}),
    Documentation(info = "<html>
<p>Contributions travel as a flow, so any number of parts may join.</p>
</html>"));
end Sum;
