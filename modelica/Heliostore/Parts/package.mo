within Heliostore;
package Parts "Parts that join a DC or an AC bus with one wire"
  extends Modelica.Icons.Package;
  annotation (
    Documentation(info = "<html>
<p>Drop a part on the diagram, draw one line to a <a href=\"modelica://Heliostore.Parts.Busbar\">busbar</a>, and give its weather or demand in its dialog. An <a href=\"modelica://Heliostore.Parts.Inverter\">inverter</a> joins a DC and an AC busbar. <a href=\"modelica://Heliostore.Examples.Systems.FromParts\">FromParts</a> shows how.</p>
<p>Each part tells the bus what it would do by itself, and how much more it could give or take. The bus calls on these offers in a fixed order until it balances:</p>
<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\">
<tr><th>Rank</th><th>When power is short</th><th>When power is over</th></tr>
<tr><td>1</td><td>discharge the battery</td><td>charge the battery</td></tr>
<tr><td>2</td><td>import, up to the target</td><td>throttle a generator to its minimum load</td></tr>
<tr><td>3</td><td>discharge what a plan held back</td><td>divert to a part that can wait</td></tr>
<tr><td>4</td><td>import, up to the limit</td><td>dump a generator's minimum load</td></tr>
<tr><td>5</td><td>raise a running generator</td><td>export</td></tr>
<tr><td>6</td><td>shed load</td><td>charge what a plan held back</td></tr>
<tr><td>7</td><td></td><td>spill sun and wind</td></tr>
</table>
<p>Parts of one rank on one bus share in proportion to their offers, and the AC bus goes before the DC bus. The battery's current is the only iteration variable. The models hold for inputs that change every few seconds or more slowly, and know nothing of frequency or reactive power.</p>
</html>"));
end Parts;
