import pytest

import heliostore
from support.grid_sites import EVENING, site


@pytest.fixture(scope="module")
def simulation(tmp_path_factory):
    return heliostore.prepare(site(tmp_path_factory.mktemp("site"), "01-04"))


def stepped(simulation, controller):
    run, states = simulation.start(), []
    while not run.finished:
        states.append(run.state)
        assert run.step(battery_w=controller(run.state)) is run.state
    return run.result(), states


@pytest.mark.parametrize("controller", [lambda state: None, lambda state: state.pv_w - state.load_w])
def test_following_the_surplus_by_hand_is_self_consumption(simulation, controller):
    assert stepped(simulation, controller)[0].summary["bill"] == pytest.approx(
        simulation.summary()["bill"], rel=1e-3
    )


def test_the_state_shows_what_the_result_records(simulation):
    result, states = stepped(simulation, lambda state: 500 if state.time.hour < 6 else -150)
    series = result.timeseries
    assert [state.time for state in states] == series.index.tolist()
    assert [state.soc for state in states] == series["soc"].tolist()
    assert [state.buy_per_kwh for state in states] == EVENING * 4
    assert [state.battery_w for state in states[1:25]] == pytest.approx([500] * 6 + [-150] * 18)
    net = series["grid_import_w"] - series["grid_export_w"]
    assert [state.grid_w for state in states[1:]] == pytest.approx(net.iloc[:-1].tolist(), abs=1e-6)


def test_the_battery_does_only_what_it_can(simulation):
    run = simulation.start()
    assert [run.step(float("inf")).battery_w for _ in range(3)] == pytest.approx([4000, 1000, 0], abs=1)


def test_a_wrong_call_is_refused_and_spoils_nothing(simulation):
    run = simulation.start()
    for power in (float("nan"), "full"):
        with pytest.raises(heliostore.InputError, match="battery_w should be a power"):
            run.step(power)
    with pytest.raises(heliostore.InputError, match="step 0 of 96"):
        run.result()
    while not run.finished:
        run.step()
    with pytest.raises(heliostore.InputError, match="is over"):
        run.step()
    assert run.result().summary["simulated_days"] == 4
    with pytest.raises(heliostore.InputError, match="no battery"):
        simulation.start({"battery": None})
