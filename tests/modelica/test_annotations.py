"""Every class is documented and drawn for OMEdit. Select a package with `-k Batteries.`."""

import pytest

from heliostore.fmi.export.catalogue import Catalogue
from support.annotations import faults
from support.library import CATALOGUE, CLASSES


@pytest.mark.parametrize("name", CLASSES)
def test_class_is_ready_for_omedit(name):
    if found := faults(CATALOGUE, CLASSES[name]):
        pytest.fail("\n".join(found), pytrace=False)


CIRCUIT = """
model Circuit "A sound class"
  extends Modelica.Icons.Example;
  parameter Modelica.Units.SI.Voltage V(min = 0) = 1 "Voltage" annotation (Dialog(group = "Source"));
  replaceable Modelica.Electrical.Analog.Basic.Ground left
    annotation (choicesAllMatching = true, Placement(transformation(extent = {{-50, -10}, {-30, 10}})));
  Modelica.Electrical.Analog.Basic.Ground right
    annotation (Placement(transformation(origin = {40, 0}, extent = {{-10, -10}, {10, 10}}, rotation = 90)));
  output Real v = left.p.v;
equation
  connect(left.p, right.p) annotation (Line(points = {{-40, 10}, {0, 10}, {0, 0}, {30, 0}}));
  annotation (experiment(StopTime = 1, Interval = 0.1, Tolerance = 1e-6),
    Documentation(info = "<html>x</html>"));
end Circuit;
"""


def faults_in(source, folder):
    (folder / "Circuit.mo").write_text(source)
    library = Catalogue([folder / "Circuit.mo"])
    return faults(library, library.find("Circuit"))


def test_a_sound_class_has_no_faults(tmp_path):
    assert faults_in(CIRCUIT, tmp_path) == []


@pytest.mark.parametrize(
    ("sound", "broken", "fault"),
    [
        ("extends Modelica.Icons.Example;", "", "no icon"),
        ("<html>x</html>", "", "no Documentation"),
        ("Modelica.Units.SI.Voltage", "Real", "V lacks unit"),
        ("SI.Voltage", "SI.Voltag", "neither in the library"),
        ("(min = 0)", "", "V lacks min or max"),
        ('group = "Source"', "", "V lacks Dialog"),
        ("choicesAllMatching = true,", "", "left is replaceable"),
        ("Interval = 0.1,", "", "lacks a literal Interval"),
        ("output Real", "Real", "no top-level output"),
        ("extent = {{-50, -10}, {-30, 10}}", "", "left has no Placement"),
        ("origin = {40, 0}", "origin = {-35, 0}", "left and right overlap"),
        ("origin = {40, 0}", "origin = {140, 0}", "right lies outside"),
        ("rotation = 90", "rotation = 270", "ends at {30, 0}, but right.p is at {50, 0}"),
        ("Line(points", "Text(points", "has no Line"),
    ],
)
def test_each_rule_finds_its_fault(sound, broken, fault, tmp_path):
    assert fault in "\n".join(faults_in(CIRCUIT.replace(sound, broken), tmp_path))
