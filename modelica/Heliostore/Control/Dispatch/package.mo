within Heliostore.Control;
package Dispatch "Energy management of the hydrogen hybrid and the grid plant"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Rules in terms of power, with no clock. Each keeps the battery within the bounds that it is told.</p>
</html>"));
end Dispatch;
