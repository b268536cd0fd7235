import json
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from heliostore.cli import main
from heliostore.errors import InputError, SimulationError
from heliostore.studies.experiments.coupled import CoSimulation
from heliostore.studies.experiments.feed import Feed
from heliostore.studies.experiments.single import Experiment
from support.reference_fmus import reference_fmu
from support.snippets import fmu_of

PART = """
  parameter Real gain(min = -10, max = 10) = 1;
  parameter Real x0 = 0;
  parameter Real limit = 1e9;
  input Real u(unit = "V", start = 0);
  input Real heat(unit = "K", start = 300);
  output Real x(unit = "V", start = x0, fixed = true);
  output Real y(unit = "V") = gain*u + 1;
  output Real current(unit = "A") = heat;
  output Boolean high = x > 0.5;
equation
  der(x) = gain*u;
  assert(x < limit, "x is over its limit");
"""
OSCILLATOR = """
stop_s = 3
step_s = 0.01
[fmus.a]
file = PART
parameters.x0 = 1
[fmus.b]
file = PART
parameters.gain = -1
[connections]
a.u = "b.x"
"b.u" = "a.x"
"""


@pytest.fixture
def load(tmp_path):
    def load(text, **files):
        for name, path in {"PART": fmu_of(PART).path, **files}.items():
            text = text.replace(name, json.dumps(str(path)))
        (tmp_path / "cosim.toml").write_text(text)
        return CoSimulation(tmp_path / "cosim.toml")

    return load


def test_two_integrators_converge_to_a_cosine_with_first_order(load):
    coupled = load(OSCILLATOR)
    results = [coupled.run(step=step)["a.x"] for step in (0.1, 0.01)]
    coarse, fine = (np.abs(x - np.cos(x.index)).max() for x in results)
    assert fine < 0.006
    assert coarse / fine == pytest.approx(10, rel=0.1)
    assert coupled.notes[0] == "a.heat is not connected and keeps its start value, 300.0."


def test_a_loop_without_states_is_solved_before_the_start(load):
    loop = OSCILLATOR.replace('.x"', '.y"').replace("gain = -1", "gain = -0.5")
    assert load(loop).run(stop=0.01)["a.y"].tolist() == pytest.approx([4 / 3] * 2, rel=1e-5)
    with pytest.raises(SimulationError, match=r"b\.y, a\.y never settle"):
        load(loop.replace("-0.5", "-1")).run()


def test_inputs_come_from_numbers_and_from_a_file(load, tmp_path):
    (tmp_path / "in.csv").write_text("time,Drive\n0,1\n0.3,-2\n")
    text = """
        stop_s = 0.5
        step_s = 0.1
        input_file = "in.csv"
        fmus.a.file = PART
        inputs = { a.u = "drive", a.heat = 280 }
    """
    result = load(text).run()
    assert result["a.x"].tolist() == pytest.approx([0, 0.1, 0.2, 0.3, 0.1, -0.1])
    assert set(result["a.current"]) == {280}


def test_a_failure_names_the_time_the_fmu_and_the_cause(load):
    text = OSCILLATOR.replace("x0 = 1", "x0 = -1").replace("gain = -1", "gain = -1\nparameters.limit = 0.5")
    with pytest.raises(SimulationError, match=r"at 0\.52 s: b failed: .*over its limit"):  # asin(0.5)
        load(text).run()


@pytest.mark.parametrize(
    ("sound", "broken", "message"),
    [
        ('"b.x"', '"b.current"', r"b\.current \(in A\) to a\.u \(in V\)"),
        ('"b.x"', '"b.high"', r"b\.high \(Boolean\) to a\.u \(Real\)"),
        ('"b.x"', '"b.curent"', "Did you mean 'b.current'"),
        ('a.u = "b.x"', 'b.x = "a.u"', "b.x is not an input"),
        ('a.u = "b.x"', 'a.u = "b.x"\n"a.u" = "b.y"', "a.u is given twice"),
        ("[connections]", "[inputs]\na.u = 1\n[connections]", "connected and also given values"),
        ("[connections]", "[inputs]\na.het = 1\n[connections]", "Did you mean 'a.heat'"),
        ("[connections]", '[inputs]\na.heat = "T"\n[connections]', "no input file"),
        ("gain = -1", "gian = -1", "Did you mean 'gain'"),
        ("gain = -1", "gain = -11", "must lie between -10"),
        ("gain = -1", 'gain = "high"', "cannot be set to 'high'"),
        ("parameters.x0", "parameter.x0", r"\[fmus\.a\].*Did you mean 'parameters'"),
        ("[fmus.a]", '[fmus.a]\nmodel = "PV.Blocks.Curve"', "either file"),
        ("[fmus.a]", '[fmus."a.1"]', "letters, digits"),
        ("step_s = 0.01", "step_s = 0", "step_s should be greater than 0"),
        ("step_s = 0.01", "step_s = 1e-9", "over the limit"),
        ("stop_s = 3", "", "stop_s is missing"),
        ("stop_s = 3", "format_version = 2", "format_version 2.*Upgrade"),
    ],
)
def test_mistakes_are_named(sound, broken, message, load):
    with pytest.raises(InputError, match=message):
        load(OSCILLATOR.replace(sound, broken)).run()


def test_units_that_both_fmus_define_are_converted(load, tmp_path):
    units = '<Unit name="degC"><BaseUnit K="1" offset="273.15"/></Unit>'
    units += '<Unit name="K"><BaseUnit K="1"/></Unit>'
    with zipfile.ZipFile(fmu_of(PART).path) as ours, zipfile.ZipFile(tmp_path / "celsius.fmu", "w") as theirs:
        for name in ours.namelist():
            content = ours.read(name)
            if name == "modelDescription.xml":
                before, _, rest = content.decode().partition("<UnitDefinitions>")
                rest = rest[rest.index("</UnitDefinitions>") :].replace('unit="V"', 'unit="degC"')
                content = f"{before}<UnitDefinitions>{units}{rest}"
            theirs.writestr(name, content)
    text = 'stop_s = 1\nstep_s = 1\nfmus.a.file = CELSIUS\nfmus.b.file = CELSIUS\nconnections.b.heat = "a.y"'
    coupled = load(text, CELSIUS=tmp_path / "celsius.fmu")
    assert coupled.run()["b.current"].tolist() == pytest.approx([274.15] * 2)
    assert "a.y is converted from degC to K." in coupled.notes


@pytest.mark.parametrize(("source", "relay"), [("2.0", "3.0"), ("3.0", "2.0")])
def test_other_tools_fmus_of_both_versions_run_with_ours(source, relay, load):
    text = """
        stop_s = 2
        step_s = 0.1
        record = ["relay.Float64_continuous_output", "relay.Boolean_output", "ours.x"]
        fmus.decay = { file = SOURCE, parameters.k = 2 }
        fmus.ours = { file = PART, parameters.gain = 2 }
        fmus.relay.file = RELAY
        [connections]
        ours.u = "decay.x"
        relay.Float64_continuous_input = "ours.x"
        relay.Boolean_input = "ours.high"
    """
    coupled = load(text, SOURCE=reference_fmu(source, "Dahlquist"), RELAY=reference_fmu(relay, "Feedthrough"))
    result = coupled.run()
    # Dahlquist takes Euler steps of 0.1 s, so its x is 0.8 to the power of the step.
    expected = 2 * 0.1 * np.cumsum([0, *0.8 ** np.arange(1, 21)])
    assert result["relay.Float64_continuous_output"].tolist() == pytest.approx(expected)
    assert result["relay.Boolean_output"].tolist() == (expected > 0.5).tolist()


def test_the_example_converges_to_the_single_fmu(root):
    folder = root / "examples/cosim"
    whole = Experiment.of_class("Charger.Whole", [folder / "Charger.mo"])
    feed = Feed(whole.input_units(), {}, folder / "sun.csv")
    exact = whole.run(feed, step=60, record=["battery.soc"])["battery.soc"]
    coupled = CoSimulation(folder / "charger.toml")
    errors = [
        (coupled.run(step=step)["battery.soc"][exact.index] - exact).abs().max() for step in (60, 10, 1)
    ]
    assert exact.iloc[-1] - exact.iloc[0] > 0.1
    assert np.divide(errors, (60, 10, 1)) == pytest.approx([errors[2]] * 3, rel=0.1)
    assert errors[2] < 1e-5


def test_the_example_gives_the_same_as_an_ssp(root, tmp_path):
    file, package = str(root / "examples/cosim/charger.toml"), str(tmp_path / "charger.ssp")
    assert main(["cosim", file, "--stop", "7200", "--out", package]) == 0
    direct = CoSimulation(Path(file)).run(stop=7200)
    assert direct["battery.soc"].iloc[-1] > 0.51
    # The values at the start settle to 1e-6, by another path.
    pd.testing.assert_frame_equal(CoSimulation(Path(package)).run(), direct, rtol=1e-6)


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_an_fmu_that_ends_its_own_run_ends_the_results(version, load, caplog):
    result = load("stop_s = 12\nstep_s = 1\nfmus.a.file = STAIR", STAIR=reference_fmu(version, "Stair")).run()
    assert result["a.counter"].to_dict() == {time: time + 1 for time in range(10)}
    assert "a ended the simulation itself at 9 s" in caplog.text
