within Heliostore.Batteries.BaseClasses;
partial model PartialManaged "A battery whose limits come from the management system"
  extends PartialBattery(stopsInTime = management.armed);
  Parts.Management management(
    final socMin = data.socMin,
    final socMax = data.socMax,
    final overcharges = gasses and data.socMax >= 1,
    final taperTime = data.taperTime,
    final maxChargeRate = max(data.maxChargeRate - ownRate, 0),
    final maxDischargeRate = data.maxDischargeRate + ownRate) "Limits of voltage, current and state of charge"
    annotation (Placement(transformation(origin = {0, -60}, extent = {{-10, -10}, {10, 10}})));
protected
  parameter Real ownRate(unit = "1/h") = data.standbyRate/data.capacityFactor "The ratings hold at the pins, and the limits at the cells";
  parameter Boolean gasses = false "The model covers overcharge, so a full battery need not refuse current";
  constant Real joinRate(unit = "1/h") = 0.001 "Charging rate over which a step in voltage is spread";
  Real charging(unit = "1") = Heliostore.Functions.clamp(rate/joinRate, 0, 1) "0 at rest and in discharge, 1 in charge";
equation
  chargeLimit = management.chargeLimit;
  dischargeLimit = management.dischargeLimit;
  annotation (
    Documentation(info = "<html>
<p>A model gives the three inputs of <code>management</code>.</p>
<p>Several lead-acid formulas step up in voltage where charging begins, and a solver that is asked for a power sticks on such a step. <code>charging</code> spreads it over the currents from zero to a thousandth of the capacity per hour.</p>
</html>"));
end PartialManaged;
