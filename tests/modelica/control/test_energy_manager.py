"""Generator and grid on the example's 36 V, 92 Ah bank."""

import numpy as np
import pytest

from support.homes import HOUR, bench

FLOWS = ["manager.generated", "manager.dumped", "manager.exchanged", "manager.served", "generator.starts"]
FOLLOWING = {"generator.rated_w": 400, "generator.strategy": "load-following"}


def test_cycle_charging_runs_between_its_two_states_of_charge():
    changes = {"generator.rated_w": 400, "generator.start_soc": 0.5, "generator.stop_soc": 0.7}
    run = bench(48, demand=100, changes=changes, watch=FLOWS)
    running = run["manager.generated"] > 0
    cycling = run.loc[running.idxmax() :, "soc"]
    assert (cycling.min(), cycling.max()) == pytest.approx((0.5, 0.7), abs=0.003)
    assert run.loc[running, "manager.generated"].between(0.3 * 400, 400).all()
    assert (run.loc[running, "battery.i"] > 0).all()
    assert run["generator.starts"].iloc[-1] == (running & ~running.shift(fill_value=False)).sum() > 2


def test_cycle_charging_stops_when_the_battery_will_take_no_more():
    changes = {"generator.rated_w": 400, "generator.stop_soc": 1, "battery.soc_max": 0.6}
    run = bench(8, demand=20, changes=changes | {"battery.initial_soc": 0.3}, watch=FLOWS)
    assert run["soc"].max() == pytest.approx(0.6, abs=0.003)
    assert run["manager.generated"].iloc[-1] == 0


def test_a_following_generator_covers_a_peak_and_runs_its_shortest_time():
    run = bench(
        1,
        demand=lambda seconds: np.where((seconds >= 600) & (seconds < 900), 400, 50),
        changes=FOLLOWING | {"inverter.rated_w": 100},
        watch=FLOWS,
    )
    assert list(run["manager.generated"][[540, 600, 900, 2340, 2460]]) == pytest.approx([0, 300, 120, 120, 0])
    assert run["shedEnergy"].iloc[-1] == pytest.approx(0, abs=1e-3)


def test_what_nothing_can_use_of_the_minimum_load_is_dumped():
    changes = FOLLOWING | {"generator.min_load": 1, "inverter.rated_w": 10}
    end = bench(1, demand=50, changes=changes).iloc[-1]
    assert end["dumpedEnergy"] == pytest.approx((400 - 50 - 10) * HOUR)


def test_the_grid_comes_before_a_following_generator_and_the_rest_is_shed():
    changes = FOLLOWING | {"inverter.rated_w": 100, "grid.import_limit_w": 200}
    run = bench(
        3, demand=lambda seconds: np.array([250, 500, 900, 900]), changes=changes, watch=FLOWS, step=HOUR
    )
    flows = run[["manager.exchanged", "manager.generated", "manager.served"]].to_numpy()[:3]
    assert flows == pytest.approx(np.array([[150, 0, 250], [200, 200, 500], [200, 400, 700]]))


def test_only_what_the_battery_cannot_take_is_exported():
    alone, connected = (bench(5, sun=1000, changes=grid) for grid in ({}, {"grid.export_limit_w": 1000}))
    assert connected["soc"].to_numpy() == pytest.approx(alone["soc"].to_numpy(), abs=1e-5)
    assert connected["exportEnergy"].iloc[-1] > 0.9 * alone["spilledEnergy"].iloc[-1] > 0
