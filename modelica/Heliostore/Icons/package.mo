within Heliostore;
package Icons "Base icons"
  extends Modelica.Icons.IconsPackage;
  annotation (
    Documentation(info = "<html>
<p>Extend one of these for its picture and its name label. They hold no equations.</p>
</html>"));
end Icons;
