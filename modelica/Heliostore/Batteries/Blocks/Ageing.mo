within Heliostore.Batteries.Blocks;
block Ageing "Ageing alone, for a log of power and temperature"
  extends Parts.Ageing;
  annotation (
    Documentation(info = "<html>
<p><a href=\"modelica://Heliostore.Batteries.Parts.Ageing\">Ageing</a> as an FMU.</p>
</html>"));
end Ageing;
