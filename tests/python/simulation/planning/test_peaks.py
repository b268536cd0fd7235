from dataclasses import replace

import numpy as np
import pytest

from heliostore.simulation.planning.peaks import Peaks
from heliostore.simulation.planning.site import Link, Site, Storage

SITE = Site(Storage(empty_kwh=0, full_kwh=6, charge_kw=5, discharge_kw=5))
LOAD = np.array([2, 10, 10, 2, 2, 9.0])


def peaks(site=SITE):
    return Peaks(site, 1, np.zeros(6), -LOAD)


def test_the_charge_that_a_target_needs():
    assert peaks().needed_kwh(7) == pytest.approx([1, 6, 3, 0, 0, 2])


@pytest.mark.parametrize(
    ("site", "lowest"),
    [
        (SITE, 7),
        (replace(SITE, link=Link(inverting_kw=2)), 8),
        (replace(SITE, link=Link(efficiency=0.9)), 7.3),
        (replace(SITE, grid_charging=False), 23 / 3),
    ],
)
def test_the_lowest_peak_is_set_by_energy_power_losses_or_recharging(site, lowest):
    assert peaks(site).lowest(6) == pytest.approx(lowest, abs=0.002)
