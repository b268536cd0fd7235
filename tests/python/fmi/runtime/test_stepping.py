import numpy as np
import pytest

from heliostore import InputError, SimulationError
from support.snippets import LAG, fmu_of

TANK = """
  input Real u(start = 0);
  output Real level, outflow(start = 1);
  output Integer overflows(start = 0, fixed = true);
initial equation
  level = 2 + 1e-3*u;
equation
  outflow + outflow^3 = level^1.5;
  der(level) = 1e-4*(u - outflow);
  when level > 2.01 then overflows = pre(overflows) + 1; end when;
  assert(u < 100, "u floods it");
"""


def test_a_controller_gets_the_very_result_of_one_call_with_its_inputs():
    fmu, times = fmu_of(TANK), np.arange(3000.0)
    run = fmu.start(times, {"u": 0})
    while not run.finished:
        run.inputs["u"][run.row :] = 3 if run.outputs["level"][run.row] < 2.02 else 0
        run.advance(1 + run.row % 3)
    whole = fmu.simulate(times, {"u": np.array(run.inputs["u"])})
    assert np.count_nonzero(np.diff(run.inputs["u"])) > 100
    assert all(np.array_equal(column, whole[name]) for name, column in run.finish().items())


def test_the_present_row_shows_the_time_reached_before_its_inputs_act():
    given = np.zeros(3)
    run = fmu_of(LAG).start([0, 1, 2], {"u": given}, tolerance=1e-9)
    assert run.outputs["y"][0] == 0
    run.inputs["u"][0] = 1
    run.advance()
    assert (run.row, run.outputs["positive"][1]) == (1, 1)
    assert run.outputs["y"][1:] == pytest.approx([2 * (1 - np.exp(-1)), np.nan], nan_ok=True)
    assert run.finish()["positive"].tolist() == [1, 0, 0]
    assert not given.any()
    with pytest.raises(InputError, match="The run is over"):
        run.advance()


@pytest.mark.parametrize(("name", "value"), [("u", np.nan), ("enabled", 0.5)])
def test_a_bad_input_is_named_and_can_be_corrected(name, value):
    run = fmu_of(LAG).start([0, 1], {"u": 1, "enabled": 1})
    run.inputs[name][1] = value
    with pytest.raises(InputError, match=name):
        run.advance(2)
    run.inputs[name][1] = 1
    assert run.finish()["y"][-1] == pytest.approx(2 * (1 - np.exp(-1)), rel=1e-4)


def test_a_failure_ends_the_run():
    run = fmu_of(TANK).start([0, 1, 2], {"u": [0, 200, 0]})
    run.advance()
    with pytest.raises(SimulationError, match="at 1 s: u floods it"):
        run.advance()
    assert run.finished


@pytest.mark.parametrize("row", [0, 500])
def test_a_snapshot_repeats_the_future_after_a_branch_that_failed(row):
    fmu, times = fmu_of(TANK), np.arange(1000.0)
    inflow = 2 + np.sin(times / 50)
    run = fmu.start(times, {"u": inflow})
    if row:
        run.advance(row)
    snapshot, level = run.save(), run.outputs["level"][row]
    run.inputs["u"][row:] = np.linspace(0, 200, 1000 - row)
    with pytest.raises(SimulationError, match="floods"):
        run.finish()
    run.inputs["u"][:] = inflow
    for _ in range(2):
        run.restore(snapshot)
        assert (run.row, run.outputs["level"][row]) == (row, level)
        run.advance(7)
    whole = fmu.simulate(times, {"u": inflow})
    assert all(np.array_equal(column, whole[name]) for name, column in run.finish().items())
