"""The Reference FMUs, for FMI 2.0 and 3.0, through Model Exchange and Co-Simulation."""

import re
import zipfile
from importlib.util import find_spec

import numpy as np
import pytest

from heliostore import Fmu, InputError, SimulationError
from support.reference_fmus import reference_fmu

needs_pyfmi = pytest.mark.skipif(not find_spec("pyfmi"), reason="PyFMI is not installed")
WAYS = [(version, runtime) for version in ("2.0", "3.0") for runtime in ("native", "fmpy")]
every_way = pytest.mark.parametrize(
    ("version", "runtime"), [*WAYS, pytest.param("2.0", "pyfmi", marks=needs_pyfmi)]
)
# PyFMI refuses the description of Feedthrough, whose lists of dependencies differ in length.
but_pyfmi = pytest.mark.parametrize(("version", "runtime"), WAYS)


@pytest.fixture(params=["Model Exchange", "Co-Simulation"])
def load(request, tmp_path):
    def load(version, name):
        file = reference_fmu(version, name)
        if request.param == "Model Exchange":
            return Fmu(file)
        with zipfile.ZipFile(file) as whole, zipfile.ZipFile(tmp_path / file.name, "w") as part:
            for member in whole.namelist():
                content = whole.read(member)
                if member == "modelDescription.xml":
                    content = re.sub(rb"(?s)<ModelExchange([^>]*/>|.*</ModelExchange>)", b"", content)
                part.writestr(member, content)
        return Fmu(tmp_path / file.name)

    return load


@every_way
def test_an_fmu_that_ends_its_own_run_keeps_its_results(load, version, runtime, caplog):
    stair = load(version, "Stair")
    assert stair.simulate(np.arange(12), runtime=runtime)["counter"].tolist() == list(range(1, 11))
    assert "ended the simulation itself at 9 s" in caplog.text
    assert stair.simulate([0, 4, 8, 12], runtime=runtime)["counter"].tolist() == [1, 5, 9]
    assert stair.simulate([0, 9], runtime=runtime, may_end=False)["counter"].tolist() == [1, 10]
    with pytest.raises(SimulationError, match="ended the simulation itself at 9 s"):
        stair.simulate([0, 10], runtime=runtime, may_end=False)


@every_way
def test_a_state_starts_where_it_is_told_to(load, version, runtime):
    result = load(version, "BouncingBall").simulate([0, 1], parameters={"h": 10, "g": -2}, runtime=runtime)
    assert result["h"] == pytest.approx([10, 9], abs=2e-3)


@every_way
def test_resources_are_found(load, version, runtime):
    assert load(version, "Resource").simulate([0, 1], runtime=runtime)["y"][-1] == ord("a")


@but_pyfmi
def test_every_type_of_number_passes_through(load, version, runtime):
    fmu = load(version, "Feedthrough")
    inputs = dict.fromkeys(fmu.inputs, (1, 2)) | {"Boolean_input": (1, 0)}
    result = fmu.simulate([0, 1], inputs, runtime=runtime)
    assert len(inputs) == {"2.0": 5, "3.0": 14}[version]
    assert {name: tuple(result[name.replace("input", "output")]) for name in inputs} == inputs


@but_pyfmi
def test_a_string_reaches_the_fmu_and_its_complaint_is_formatted(load, version, runtime):
    fmu = load(version, "Feedthrough")
    fmu.simulate([0, 1], parameters={"String_input": "short"}, runtime=runtime)
    with pytest.raises(SimulationError, match=r"string length is \d+ bytes"):
        fmu.simulate([0, 1], parameters={"String_input": "long" * 100}, runtime=runtime)


@pytest.mark.parametrize("runtime", ["native", "fmpy"])
def test_arrays_of_fmi_3_come_element_by_element(load, runtime):
    # dx/dt = A x + B u and y = C x + D u; B, C and D are the identity.
    fmu = load("3.0", "StateSpace")
    result = fmu.simulate([0, 1], {"u[2]": 5}, {"A": np.zeros((3, 3)), "D[3,3]": 0}, runtime=runtime)
    assert [result[f"y[{k}]"][-1] for k in (1, 2, 3)] == pytest.approx([2, 10, 3], rel=1e-3)
    with pytest.raises(InputError, match="sizes of arrays"):
        fmu.simulate([0, 1], parameters={"n": 2})


def test_a_number_must_fit_its_type():
    with pytest.raises(InputError, match="UInt8"):
        Fmu(reference_fmu("3.0", "Feedthrough")).simulate([0, 1], {"UInt8_input": 256})


def test_a_message_names_the_variables_that_it_gives_by_reference():
    ball = Fmu(reference_fmu("2.0", "BouncingBall"))
    assert ball.readable("#r1# is under ##3, unlike #r99#") == "h is under #3, unlike #r99#"
