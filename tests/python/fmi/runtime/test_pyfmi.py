"""The pyfmi runtime against the real PyFMI."""

import sys
from importlib.util import find_spec

import numpy as np
import pytest

import heliostore
from heliostore.errors import InputError, SimulationError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from support.reference_fmus import reference_fmu
from support.snippets import fmu_of, model_of

needs_pyfmi = pytest.mark.skipif(not find_spec("pyfmi"), reason="PyFMI is not installed")

HYBRID = """
  parameter Real tau = 1;
  parameter Real ceiling = 100;
  parameter Real friction = 0;
  input Real u(start = 0);
  input Boolean on(start = true);
  output Real lag(start = 0, fixed = true);
  output Real saw(start = 0, fixed = true);
  output Real slide(start = 1, fixed = true);
  output Integer ticks(start = 0, fixed = true);
  output Real through = if on then u else 0;
equation
  tau*der(lag) = u - lag;
  der(saw) = 1;
  der(slide) = if slide > 0 then -friction else friction;
  when saw > 0.73 then reinit(saw, 0); end when;
  when sample(0.1, 0.1) then ticks = pre(ticks) + 1; end when;
  assert(lag < ceiling, "lag is over its ceiling");
"""


@needs_pyfmi
def test_inputs_parameters_and_events_give_the_exact_solution():
    times = np.linspace(0, 3, 11)
    u, on = np.where(times < 1.4, 1.0, 0.0), times < 0.5
    result = fmu_of(HYBRID).simulate(times, {"u": u, "on": on}, {"tau": 2}, tolerance=1e-8, runtime="pyfmi")
    lag = (1 - np.exp(-np.minimum(times, 1.5) / 2)) * np.exp(-np.maximum(times - 1.5, 0) / 2)
    assert result["lag"] == pytest.approx(lag, abs=1e-6)
    assert result["saw"] == pytest.approx(times % 0.73, abs=1e-6)
    assert result["ticks"].tolist() == list(range(0, 31, 3))
    assert result["through"].tolist() == (u * on).tolist()


@needs_pyfmi
def test_a_model_without_states_follows_its_input():
    fmu = fmu_of('input Real u(start = 0, unit = "V"); output Real y(unit = "V") = 2*u + 1;')
    assert fmu.simulate([0, 1, 2], {"u": [1, 2, 3]}, runtime="pyfmi")["y"].tolist() == [3, 5, 7]


@needs_pyfmi
@pytest.mark.parametrize(
    ("parameters", "message"),
    [({"ceiling": 0.5}, "over its ceiling"), ({"friction": 1}, "slide > 0.* chatters")],
)
def test_failures_name_their_cause(parameters, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SimulationError, match=f"failed at .*{message}"):
        fmu_of(HYBRID).simulate([0, 2], {"u": 1}, parameters, runtime="pyfmi")
    assert list(tmp_path.iterdir()) == []


@needs_pyfmi
def test_another_tools_fmu_bounces_as_mechanics_says():
    result = Fmu(reference_fmu("2.0", "BouncingBall")).simulate([0, 0.7], runtime="pyfmi")
    fall = np.sqrt(2 / 9.81)
    assert result["h"][-1] == pytest.approx(
        0.7 * 9.81 * fall * (0.7 - fall) - 9.81 / 2 * (0.7 - fall) ** 2, abs=1e-4
    )


@needs_pyfmi
def test_a_year_agrees_with_the_native_runtime(root):
    scenario = heliostore.load_scenario(root / "examples/offgrid-home.toml")
    native, pyfmi = (heliostore.run(scenario, runtime=name).summary for name in ("native", "pyfmi"))
    for key in (key for key in native if key.endswith("_kwh")):
        assert pyfmi[key] == pytest.approx(native[key], rel=1e-3, abs=0.01), key


@needs_pyfmi
@pytest.mark.slow
def test_an_openmodelica_fmu_has_its_event_on_time(openmodelica):
    model = model_of("""
        Real x(start = 0, fixed = true);
        Real left = 1 - x*x;
        output Real stopped(start = 0, fixed = true);
    equation
        der(x) = 0.1;
        der(stopped) = if left <= 0 then 1 else 0;
    """)
    result = Fmu(build_fmu(model, "openmodelica")).simulate([0, 100], runtime="pyfmi")
    assert result["stopped"][-1] == pytest.approx(90, rel=1e-5)


def test_without_pyfmi_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.delitem(sys.modules, "heliostore.fmi.runtime.pyfmi_runtime", raising=False)
    monkeypatch.setitem(sys.modules, "pyfmi", None)
    with pytest.raises(InputError, match="conda-forge"):
        fmu_of(HYBRID).simulate([0, 1], runtime="pyfmi")
