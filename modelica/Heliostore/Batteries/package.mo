within Heliostore;
package Batteries "Batteries and supercapacitors, with ageing and estimators"
  extends Modelica.Icons.VariantsPackage;
  annotation (
    Documentation(info = "<html>
<p>Every model extends <a href=\"modelica://Heliostore.Batteries.BaseClasses.PartialBattery\">PartialBattery</a>, so one replaces another with a single choice. Give <code>cells</code> and <code>capacityAh</code>; the record <code>data</code> holds everything else and scales with them. Current is positive when charging.</p>
<p>Start with <a href=\"modelica://Heliostore.Batteries.LeadAcid\">LeadAcid</a> for lead-acid and <a href=\"modelica://Heliostore.Batteries.LithiumIon\">LithiumIon</a> for Li-ion.</p>
</html>"));
end Batteries;
