within Heliostore.Batteries.Data;
record Traction "Constants of the traction model"
  extends BaseClasses.SlopedConstants;
  annotation (
    Documentation(info = "<html>
<p>Typical of a lead-acid traction cell.</p>
</html>"));
end Traction;
