within Heliostore.PV.Data;
record FonrocheFI72 "Fonroche FI72-6P"
  extends Logarithmic(PRef = 285, gamma = -0.0046, a1 = 0.5751, a2 = -6.17e-5, a3 = 0.07042);
  annotation (
    Documentation(info = "<html>
<p>285 W, with an efficiency of 14.78 % at the standard test conditions. The NOCT is assumed.</p>
</html>"));
end FonrocheFI72;
