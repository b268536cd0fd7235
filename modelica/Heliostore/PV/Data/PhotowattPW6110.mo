within Heliostore.PV.Data;
record PhotowattPW6110 "Photowatt PW6-110"
  extends Linear(PRef = 125, TNoct = 316.15, gamma = -0.0043);
  annotation (
    Documentation(info = "<html>
<p>125 W, -0.43 %/K, NOCT 43 &deg;C.</p>
</html>"));
end PhotowattPW6110;
