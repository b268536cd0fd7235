within Heliostore.PV;
model BlockingDiode "Diode that keeps a battery from discharging through the array"
  extends Converters.Parts.Diode(GOff = 1e-6);
  annotation (
    defaultComponentName = "blocking",
    Documentation(info = "<html>
<p>Connect <code>p</code> to the array's positive pin. By day the diode costs its forward voltage; by night it passes only its leakage.</p>
</html>"));
end BlockingDiode;
