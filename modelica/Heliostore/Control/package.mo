within Heliostore;
package Control "Charge control, tracking and dispatch"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Power-flow controllers and dispatch rules have no clock and serve for years. Trackers and regulators are sampled, as firmware is.</p>
</html>"));
end Control;
