within Heliostore.PV.Functions;
function transmittance "Light that passes a module's cover, over that at normal incidence"
  extends Modelica.Icons.Function;
  input Real beamShare "Share of the light that comes from the sun's direction";
  input Real beamAngle(unit = "rad") "Angle of incidence of that share";
  input Real angularLoss "Angular loss coefficient";
  output Real share "1 at normal incidence";
protected
  Real ar;
  Real square "Reflected at normal incidence, where the rating already counts it";
  Real beam;
  Real diffuse;
algorithm
  ar := max(angularLoss, 1e-9);
  square := exp(-1/ar);
  beam := (1 - exp(-max(cos(beamAngle), 0)/ar))/(1 - square);
  diffuse := (1 - 2*ar*(ar - (1 + ar)*square))/(1 - square);
  share := beamShare*beam + (1 - beamShare)*diffuse;
  annotation (
    Documentation(info = "<html>
<p>After Martin and Ruiz (2001), the beam passes with <code>(1 - exp(-cos(beamAngle)/ar))/(1 - exp(-1/ar))</code>. The diffuse light of sky and ground is taken to come evenly from the whole half-space, over which that law has a closed integral: 0.957 for <code>ar = 0.15</code>. That coefficient follows Fresnel's equations for glass with an antireflective coating to within 0.011.</p>
</html>"));
end transmittance;
