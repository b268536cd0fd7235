within Heliostore.Batteries.Data;
record LinearDynamic "Constants of the linear dynamic model"
  extends BaseClasses.DynamicConstants;
  annotation (
    Documentation(info = "<html>
<p>Typical of lead-acid. The resistor loses about 3 % a month, so ageing adds no self-discharge.</p>
</html>"));
end LinearDynamic;
