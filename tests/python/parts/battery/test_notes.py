import re

import numpy as np
import pytest

from heliostore.parts.battery import BatterySection, design_notes

DAY = np.arange(48) < 24


def notes(celsius, soc=0.8, watts=500, **table):
    """A day at steps of half an hour: charge, and then discharge."""
    section = BatterySection(capacity_kwh=10, **table)
    return design_notes(section, celsius, np.full(48, soc), watts * DAY, watts * ~DAY, 1800)


@pytest.mark.parametrize("chemistry", ["lead-acid", "agm", "tubular", "lfp", "nmc"])
def test_ordinary_use_needs_no_note(chemistry):
    assert notes(20, chemistry=chemistry) == []


@pytest.mark.parametrize(
    ("case", "text"),
    [
        (
            {"celsius": np.where(DAY, -5, 10), "chemistry": "lfp"},
            "charging is blocked for 12 h. Keep it indoors",
        ),
        (
            {"celsius": -25, "chemistry": "lfp", "heater_w": 5},
            "discharging for 24 h.*larger battery.heater_w",
        ),
        ({"celsius": -5, "chemistry": "lfp", "min_charge_c": -20}, "charged in frost for 12 h"),
        ({"celsius": 50, "chemistry": "nmc"}, "cut back for 24 h"),
        ({"celsius": -18, "soc": 0.25, "chemistry": "flooded"}, "freeze for 24 h"),
        ({"celsius": 20, "soc": 0.4, "chemistry": "gel"}, "under half full for 100%"),
        ({"celsius": 40, "chemistry": "agm"}, "40 °C on average"),
        ({"celsius": 0, "model": "ciemat"}, 'holds from 5 to 45 °C.*chemistry = "agm"'),
        ({"celsius": 20, "watts": 4000, "model": "ciemat"}, "up to 0.2C.*at up to 0.4C"),
    ],
)
def test_hard_use_is_pointed_out(case, text):
    assert re.search(text, " ".join(notes(**case)))


def test_a_charged_lead_acid_battery_does_not_freeze():
    assert notes(-18, soc=0.8, chemistry="flooded") == []
