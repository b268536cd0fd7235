within Heliostore.Batteries.Data;
record AGM "Sealed lead-acid with its acid in a glass mat"
  extends LeadAcid;
  annotation (
    Documentation(info = "<html>
<p>The battery that gives <code>LeadAcid</code> its defaults.</p>
</html>"));
end AGM;
