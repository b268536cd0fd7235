import pytest

from heliostore.errors import InputError
from heliostore.fmi.export.catalogue import Catalogue
from heliostore.fmi.export.outline import Call, Expression

SOURCE = """\
within;
// model Commented end Commented;
package Mine "Things" + " of mine"
  import Volt = Modelica.Units.SI.Voltage;
  import Modelica.Blocks.Interfaces.*;
  type Mode = enumeration(off "Off", on "On");
  partial model Base
    parameter Volt a(min = -1e3) = 2 "Says \\"a\\"; end Base;", b[2] = {1, 2*a} annotation (Dialog.tab = "G");
    replaceable Part part constrainedby Part "Swappable" annotation (choicesAllMatching = true);
    annotation (experiment(StopTime = 10, Interval = .5));
  end Base;
  model Part RealInput u[2]; end Part;
  model Other extends Part; end Other;
  model Whole
    extends Base(a(max = 5) = 3, redeclare Other part);
    RealInput u[2] if a > 1 "Conditional";
  protected
    Real x = if a > 1 then b[end] else 0 "Chosen";
  equation
    for k in 1:2 loop
      connect(u[k], part.u[k]) annotation (Line(points = {{0, -1}, {2, 3}}));
    end for;
    /* connect(no, no); */
    annotation (experiment(StopTime = 20), Icon(graphics = {Text(textString = "%name")}));
  end Whole;
end Mine;
"""


def load(folder, source=SOURCE):
    (folder / "Mine.mo").write_text(source, encoding="utf-8-sig", newline="\r\n")
    return Catalogue([folder / "Mine.mo"])


def test_declarations_are_read_with_what_extends_changes(tmp_path):
    library = load(tmp_path)
    parts = library.components(library.find("Mine.Whole"))
    assert library.find("Mine").description == "Things of mine"
    assert {name: part.description for name, part in parts.items()} == {
        "a": 'Says "a"; end Base;',
        "b": "",
        "part": "Swappable",
        "u": "Conditional",
        "x": "Chosen",
    }
    a = library.attributes(parts["a"])
    assert (a.value, a.get("min"), a.get("max"), a.get("unit")) == (3, -1000, 5, "V")
    assert parts["b"].modifier.value == [1, Expression("2*a")]
    assert library.type_of(parts["part"]).name == "Mine.Other"
    assert library.type_of(parts["u"]).name == "Modelica.Blocks.Interfaces.RealInput"
    assert "protected" in parts["x"].prefixes


def test_annotations_and_connections_are_read(tmp_path):
    library = load(tmp_path)
    whole = library.find("Mine.Whole")
    (connection,) = whole.connections
    assert (connection.ends, connection.line) == (("u", "part.u"), 21)
    assert connection.annotation.get("Line.points") == [[0, -1], [2, 3]]
    assert whole.annotation.get("Icon.graphics") == [Call("Text", [], {"textString": "%name"})]
    assert library.experiment(whole) == {"StopTime": 20, "Interval": 0.5}


def test_a_file_cut_anywhere_gives_its_name_and_a_line(tmp_path):
    for length in range(SOURCE.index("package") + 1, len(SOURCE) - 1, 23):
        with pytest.raises(InputError, match=r"Mine\.mo:\d+: expected"):
            load(tmp_path, SOURCE[:length])


def test_utf_16_is_refused_by_name(tmp_path):
    (tmp_path / "Mine.mo").write_text(SOURCE, encoding="utf-16")
    with pytest.raises(InputError, match="Save it as UTF-8"):
        Catalogue([tmp_path / "Mine.mo"])


def test_a_class_that_extends_itself_ends(tmp_path):
    library = load(tmp_path, "model A extends B; end A; model B extends A; end B;")
    assert [found.name for found in library.ancestry(library.find("A"))] == ["B", "A"]
