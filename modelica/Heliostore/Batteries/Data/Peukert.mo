within Heliostore.Batteries.Data;
record Peukert "Constants of the internal-resistance model"
  extends BaseClasses.PeukertConstants;
  annotation (
    Documentation(info = "<html>
<p>The exponent is the usual one for lead-acid.</p>
</html>"));
end Peukert;
