"""Tailored FMUs, in importers that are told nothing."""

import shutil
import zipfile

import fmpy
import numpy as np
import pytest
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

from heliostore import Fmu, InputError, build_fmu
from heliostore.fmi.tailor import DefaultExperiment, InputTable, table_fmu, tailor
from support.library import FMUS
from support.snippets import LAG, fmu_of

both_versions = pytest.mark.parametrize("version", [2, 3])
both_interfaces = pytest.mark.parametrize("interface", ["ModelExchange", "CoSimulation"])
VALUES = {"timeConstant": 2, "gains": [3, 4], "repeats": 2}
TABLE = InputTable([0, 0.7, 3.3], {"u": [1, 0, 5], "enabled": [1, 1, 0]})
EXPERIMENT = DefaultExperiment(stop=4, step=2, tolerance=1e-9)
AT_THE_END = 14 * (1 - np.exp(-0.7 / 2)) * np.exp(-2.6 / 2)

BALL = """
  parameter Real bounce = 0.5;
  input Integer kicks(start = 0);
  output Real h(unit = "m", start = 1, fixed = true), v(start = 0, fixed = true);
  output Boolean rising = v > 0;
  output Integer twice = 2*kicks;
equation
  der(h) = v; der(v) = -9.81;
  when h < 0 then reinit(v, -bounce*pre(v)); end when;
  assert(kicks < 5, "too many kicks");
"""


@pytest.fixture
def write(tmp_path):
    def write(*arguments, body=LAG, **settings):
        file = tmp_path / "año 100%" / "tailored.fmu"
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(tailor(fmu_of(body).path, *arguments, **settings))
        assert validate_fmu(str(file)) == []
        return file

    return write


@both_versions
@both_interfaces
def test_values_and_experiment_count_when_the_importer_sets_nothing(write, version, interface):
    file = write(VALUES | {"u": 1}, experiment=EXPERIMENT, version=version)
    result = fmpy.simulate_fmu(file, fmi_type=interface)
    assert result["time"][-1] == 4
    assert result["y"][-1] == pytest.approx(14 * (1 - np.exp(-2)), rel=1e-6)
    assert [Fmu(file).variables[name].start for name in ("gains[2]", "repeats", "u")] == ["4.0", "2", "1.0"]


def test_the_values_can_still_be_changed_and_come_back_after_a_reset(write):
    fmu = Fmu(write(VALUES))
    assert fmu.simulate([0, 1], parameters={"repeats": 1}, outputs=["gain"])["gain"][0] == 7
    slave = fmpy.instantiate_fmu(str(fmu.folder), fmu.description)
    reference = [fmu.variables["timeConstant"].valueReference]
    slave.setReal(reference, [9])
    slave.reset()
    assert slave.getReal(reference) == [2]


@both_versions
@both_interfaces
def test_a_table_inside_acts_at_its_own_rows(write, version, interface, tmp_path):
    file = write(VALUES, experiment=EXPERIMENT, table=TABLE, version=version)
    assert Fmu(file).inputs == []
    folder = fmpy.extract(file, file.with_suffix(""))
    result = fmpy.simulate_fmu(folder, fmi_type=interface, output=["y", "u"])
    assert (result["y"][-1], result["u"][-1]) == pytest.approx((AT_THE_END, 5), rel=1e-6)


def test_a_run_may_start_within_the_table_and_cannot_write_to_it(write):
    fmu = Fmu(write(table=TABLE))
    assert fmu.simulate([1, 3.3, 9], outputs=["u"])["u"].tolist() == [0, 5, 5]
    assert fmu.simulate([-1, 0.7], outputs=["u"])["u"].tolist() == [1, 0]
    with pytest.raises(FMICallException):
        fmpy.instantiate_fmu(str(fmu.folder), fmu.description).setReal(
            [fmu.variables["u"].valueReference], [2]
        )


@pytest.mark.parametrize("interface", ["ME", "CS"])
def test_pyfmi_runs_it_as_it_is(write, interface, tmp_path, monkeypatch):
    pyfmi = pytest.importorskip("pyfmi", reason="PyFMI is not installed")
    monkeypatch.chdir(tmp_path)
    shutil.copy(write(VALUES, experiment=EXPERIMENT, table=TABLE), "lag.fmu")
    assert pyfmi.load_fmu("lag.fmu", kind=interface).simulate()["y"][-1] == pytest.approx(
        AT_THE_END, rel=1e-5
    )


@pytest.mark.parametrize("content", [None, b"short"])
def test_without_its_settings_it_refuses_to_run(write, content, tmp_path):
    with zipfile.ZipFile(write(VALUES)) as whole, zipfile.ZipFile(tmp_path / "broken.fmu", "w") as broken:
        for name in whole.namelist():
            if name != "resources/settings.bin" or content:
                broken.writestr(name, content if name.startswith("resources") else whole.read(name))
    with pytest.raises(InputError, match=r"settings\.bin"):
        Fmu(tmp_path / "broken.fmu").simulate([0, 1], runtime="fmpy")


@pytest.mark.parametrize("runtime", ["native", "fmpy"])
def test_the_fmi_3_twin_gives_the_very_same_result(write, runtime):
    request = (np.linspace(0, 1.2, 7), {"kicks": [0, 1, 1, 2, 2, 2, 3]}, {"bounce": 0.6})
    old, new = (
        fmu.simulate(*request, runtime=runtime) for fmu in (fmu_of(BALL), Fmu(write(body=BALL, version=3)))
    )
    assert old["rising"].any()
    assert {name: column.tolist() for name, column in new.items()} == {n: c.tolist() for n, c in old.items()}


def test_fmi_3_shows_time_and_indicators_as_variables(write):
    result = Fmu(write(body=BALL, version=3)).simulate([0, 0.2], outputs=["time", "h", "_eventIndicator[2]"])
    assert result["time"].tolist() == [0, 0.2]
    assert np.abs(result["_eventIndicator[2]"]) == pytest.approx(result["h"])


def test_the_page_shows_the_new_values(write):
    page = (
        Fmu(write(VALUES, name="Mine", notes=["Fitted <today>."])).folder / "documentation/index.html"
    ).read_text()
    assert "<h1>Mine</h1>" in page
    assert "Fitted &lt;today&gt;." in page
    assert "<td>gains[1:2]</td><td></td><td>3, 4</td>" in page


def test_a_table_alone_is_an_fmu(tmp_path):
    (tmp_path / "table.fmu").write_bytes(table_fmu(TABLE, fmu_of(LAG).variables, EXPERIMENT))
    assert validate_fmu(str(tmp_path / "table.fmu")) == []
    result = fmpy.simulate_fmu(tmp_path / "table.fmu")
    assert result.tolist() == [(0, 1, True), (2, 0, True), (4, 5, False)]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"values": {"timeConstant": -1}}, "must be between"),
        ({"values": {"gain": 1}}, "cannot be set"),
        ({"values": {"u": 1}, "table": TABLE}, "both a start value and a column"),
        ({"table": InputTable([0, 0], {"u": 1})}, "rises strictly"),
        ({"table": InputTable([0, 1], {"U": 1})}, "Did you mean 'u'"),
        ({"version": 1}, "choose 2 or 3"),
    ],
)
def test_mistakes_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        tailor(fmu_of(LAG).path, **settings)


@pytest.mark.slow
@pytest.mark.parametrize("name", FMUS)
def test_every_fmu_of_the_catalogue_equals_its_fmi_3_twin(name, tmp_path):
    old, new = build_fmu(f"Heliostore.{name}"), tmp_path / "new.fmu"
    new.write_bytes(tailor(old, version=3))
    assert validate_fmu(str(new)) == []
    drives = {key: 1.0 for key in Fmu(old).inputs if Fmu(old).variables[key].unit in ("A", "W", "W/m2")}
    results = [
        fmpy.simulate_fmu(file, stop_time=600, output_interval=60, start_values=drives) for file in (old, new)
    ]
    assert results[1].tolist() == results[0].tolist()
