"""The built-in exporter's stand-in declares what the real Modelica Standard Library does."""

import pytest

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.export.openmodelica import find_msl
from heliostore.fmi.export.outline import Component, Library, Modifier
from heliostore.fmi.runtime import Fmu
from support.layout import STANDARD_CONNECTORS
from support.library import CATALOGUE

STAND_IN = {found.name: found for found in CATALOGUE.walk(CATALOGUE.roots["Modelica"])}
ATTRIBUTES = ("quantity", "unit", "min", "max", "start", "nominal")


@pytest.fixture(scope="module")
def real():
    return Library(
        [find_msl() or pytest.skip("no Modelica Standard Library; name its folder in MODELICAPATH")]
    )


def meaning(library, component):
    declared = library.type_of(component)
    ancestry = library.ancestry(declared) if declared else []
    prefixes = component.prefixes.union(*(ancestor.prefixes for ancestor in ancestry))
    attributes = library.attributes(component)
    return prefixes & {"flow", "input", "output", "parameter"}, {
        key: attributes.get(key) for key in ATTRIBUTES
    }


@pytest.mark.parametrize("name", STAND_IN)
def test_declaration_agrees(name, real):
    ours, theirs = STAND_IN[name], real.find(name)
    assert theirs, "the real library has no such class"
    assert ours.kind == theirs.kind
    if ours.is_short:
        probes = [Component("x", name, frozenset(), Modifier(), "", Modifier(), c, 0) for c in (ours, theirs)]
        assert meaning(CATALOGUE, probes[0]) == meaning(real, probes[1])
    elif ours.kind != "package":
        our_parts = {key: meaning(CATALOGUE, part) for key, part in CATALOGUE.components(ours).items()}
        their_parts = {key: meaning(real, part) for key, part in real.components(theirs).items()}
        if ours.kind != "connector":  # a model may leave out what Heliostore does not use
            their_parts = {key: their_parts.get(key) for key in our_parts}
        assert our_parts == their_parts


@pytest.mark.parametrize(("name", "centre"), STANDARD_CONNECTORS.items())
def test_connector_lies_where_the_diagram_checks_assume(name, centre, real):
    owner, _, connector = name.rpartition(".")
    placed = real.components(real.find(owner))[connector].annotation.at("Placement.transformation")
    (left, bottom), (right, top) = placed.get("extent")
    x, y = placed.get("origin", (0, 0))
    assert (x + (left + right) / 2, y + (bottom + top) / 2) == centre


@pytest.mark.slow
def test_constants_agree(openmodelica, tmp_path):
    names = [constant.name for constant in STAND_IN["Modelica.Constants"].components]
    outputs = "".join(f"output Real {name} = Modelica.Constants.{name};" for name in names)
    (tmp_path / "Constants.mo").write_text(f"model Constants {outputs} end Constants;")
    model = Model("Constants", (tmp_path / "Constants.mo",))
    ours, theirs = (Fmu(build_fmu(model, tool)).simulate([0, 1]) for tool in ("builtin", "openmodelica"))
    for name in names:
        assert ours[name] == pytest.approx(theirs[name], rel=1e-12, abs=0), name
