within Heliostore.Batteries;
package Parts "Parts that work with any battery model"
  extends Modelica.Icons.UtilitiesPackage;
  annotation (
    Documentation(info = "<html>
<p>Ageing, the management system, the heat balance and a first-order lag. The models already contain the ones that they need.</p>
</html>"));
end Parts;
