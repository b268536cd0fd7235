within Heliostore.PV;
model LogarithmicArray "Maximum power with an efficiency that is logarithmic in irradiance"
  extends BaseClasses.PartialPowerArray(redeclare replaceable Data.FonrocheFI72 data constrainedby Data.Logarithmic);
protected
  constant SI.Irradiance GUnit = 1 "Unit of the irradiance under the logarithm";
equation
  relativeEfficiency = if noEvent(G > 0) then max(data.a1 + data.a2*G + data.a3*log(G/GUnit), 0) else 0;
  annotation (
    defaultComponentName = "pv",
    Documentation(info = "<html>
<p>After Lorenz (2011), for each module: <code>P = PRef G/1000 (a1 + a2 G + a3 ln G) (1 + gamma (TCell - 25 &deg;C))</code>, with <code>G</code> in W/m&sup2;. The first bracket is already relative to the efficiency at the standard test conditions. It is held at zero where the logarithm would make it negative.</p>
</html>"));
end LogarithmicArray;
