within Heliostore;
package Hydrogen "Electrolyser, fuel cell and tank"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>The two stacks have electrical pins and a gas port, and share one cell-voltage law. Join their gas ports to a tank.</p>
</html>"));
end Hydrogen;
