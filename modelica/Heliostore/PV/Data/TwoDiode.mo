within Heliostore.PV.Data;
record TwoDiode "Parameters of a two-diode module"
  extends BaseClasses.DiodeConstants;
  parameter SI.Current I02Ref(min = 0) "Saturation current of the second diode"
    annotation (Dialog(group = "At 1000 W/m2 and 25 degC"));
  annotation (
    Documentation(info = "<html>
<p>The second diode's modified ideality factor is <code>2 aRef</code>.</p>
</html>"));
end TwoDiode;
