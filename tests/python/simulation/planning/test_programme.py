"""Small plans whose best flows can be worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest

from heliostore.simulation.planning.programme import (
    BACKUPS,
    CHARGE,
    DISCHARGE,
    EXPORT,
    IMPORT,
    INVERT,
    RECTIFY,
    Outlook,
    Programme,
)
from heliostore.simulation.planning.site import Backup, Link, Site, Storage

BATTERY = Storage(empty_kwh=0, full_kwh=10, charge_kw=5, discharge_kw=5)
LOSSY = Site(replace(BATTERY, efficiency=0.9), Link(efficiency=0.95))


def outlook(load, buy, sell=0.0, reserve=0.0, peak_price=None):
    ones = np.ones(len(load))
    prices = np.array([peak_price] if peak_price else [])
    paid = np.zeros((len(prices), len(load)))
    return Outlook(0 * ones, -ones * load, ones * buy, ones * sell, ones > 0, ones * reserve, paid, prices, 0)


def plan(site, ahead, stored=0):
    return Programme(site, 1, len(ahead.buy), len(ahead.peak_price)).solve(site, ahead, stored)


def test_it_buys_cheaply_what_the_dear_hour_needs_with_the_losses():
    assert plan(LOSSY, outlook([0, 2], [0.1, 0.3])).grid_kw == pytest.approx([2 / 0.855**2, 0])


@pytest.mark.parametrize(
    "site",
    [
        Site(replace(BATTERY, wear_per_kwh=0.21)),
        Site(replace(BATTERY, efficiency=0.55)),
        Site(BATTERY, grid_charging=False),
    ],
)
def test_it_rests_when_the_trade_does_not_pay_or_is_not_allowed(site):
    assert plan(site, outlook([1, 2], [0.1, 0.3])).grid_kw == pytest.approx([1, 2])


def test_it_levels_the_import_under_a_demand_charge():
    assert plan(Site(BATTERY), outlook([1, 1, 7], 0.2, peak_price=10)).grid_kw == pytest.approx([3, 3, 3])


def test_it_keeps_the_reserve_and_the_limits():
    site = Site(BATTERY, export_kw=2)
    assert plan(site, outlook([0, 0], 1, sell=[0.5, 0.4], reserve=7), stored=10).grid_kw == pytest.approx(
        [-2, -1]
    )


@pytest.mark.parametrize(("buy", "sell"), [(-0.2, -0.3), (0.1, 0.3), (-0.2, 0.1)])
def test_nothing_flows_both_ways_at_once(buy, sell):
    flows = plan(LOSSY, outlook([1, -1, 1, 1], buy, sell), stored=9).flows
    for one, other in ((CHARGE, DISCHARGE), (INVERT, RECTIFY), (IMPORT, EXPORT)):
        assert np.minimum(flows[one], flows[other]) == pytest.approx(0, abs=1e-6)


def test_a_small_generator_starts_in_time_but_no_sooner():
    site = Site(BATTERY, backups=(Backup("generator", 2, 0.5),), import_kw=0, export_kw=0)
    assert plan(site, outlook([0, 0, 0, 6], 0), stored=1).flows[BACKUPS] == pytest.approx([0, 1, 2, 2])


def test_a_rolled_programme_plans_as_a_new_one_does():
    random = np.random.default_rng(0)
    load, buy = random.uniform(-3, 3, 60), random.uniform(0.1, 0.5, 60)
    rolled = Programme(LOSSY, 1, 12, 0)
    for now in range(0, 48, 5):
        ahead = outlook(load[now : now + 12], buy[now : now + 12], 0.05)
        assert rolled.solve(LOSSY, ahead, 4, now).grid_kw == pytest.approx(
            plan(LOSSY, ahead, 4).grid_kw, abs=1e-6
        )
