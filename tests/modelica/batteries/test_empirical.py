"""The PSpice, Achaibou and Tremblay models. Their published check values are in `heliostore validate`."""

import numpy as np
import pytest

from support.batteries import HOUR, at_start, drive


@pytest.mark.parametrize(
    ("current", "printed", "per_hour"),
    [(10, False, 0.8 * 12.444 / 120), (-10, False, -11.928 / 120), (-10, True, -0.8 * 11.928 / 120)],
)
def test_pspice_applies_its_efficiency_to_discharge_only_on_request(current, printed, per_hour):
    soc = drive("pspice", [0, 1], current, socStart=0.5, data={"kInDischarge": printed})["soc"]
    assert (soc[1] - soc[0]) * HOUR == pytest.approx(per_hour - 1e-5 * 0.5, rel=1e-5)


def test_pspice_stays_finite_across_its_pole():
    volts = drive("pspice", np.linspace(0, 2 * HOUR, 200), -10, socStart=0.2)["v"]
    assert np.isfinite(volts).all()
    assert np.diff(volts).max() <= 0


def test_achaibou_scales_the_withdrawn_charge_to_the_rate():
    withdrawn = 50 * 2**0.35
    run = drive("achaibou", [0, 2 * HOUR], -25, socStart=1, data={"tauRate": 60}, also=["source"])
    expected = 12.7 - 0.0066 * withdrawn - 0.319 * withdrawn / (134.155 - withdrawn)
    assert 6 * run["source"][-1] == pytest.approx(expected, abs=1e-5)


def test_achaibou_adds_overcharge_only_when_charging_near_full():
    def rise(soc):
        return at_start("achaibou", soc, 1) - at_start("achaibou", soc, 0) - 6 * 0.002

    assert rise(0.5) == pytest.approx(0, abs=1e-9)
    assert rise(0.96) == pytest.approx(0.319 * (12.5 - 5) / 5, abs=1e-5)


def settled_voltage(withdrawn_ah, current, celsius=25, **data):
    """A filter of 0.1 s settles before the charge moves."""
    start = 1 - (withdrawn_ah + current * 2 / HOUR) / 41
    data["tauFilter"] = 0.1
    return drive("tremblay", [0, 2], current, celsius=celsius, socStart=min(start, 1), data=data)["v"][-1]


def test_tremblay_charge_has_no_pole_at_ninety_percent():
    polarisation = 1.04e-4 * 41 * (13.67 / (4.1 + 4.1) - 4.1 / (41 - 4.1))
    expected = 3.24 + 1.97e-3 * 13.67 + polarisation + 0.75 * np.exp(-0.03 * 4.1)
    assert settled_voltage(4.1, 13.67) == pytest.approx(expected, abs=1e-6)


def test_tremblay_filters_the_current_over_thirty_seconds():
    seconds = np.arange(0, 200, 10)
    withdrawn = 20.5 + 41 * seconds / HOUR
    filtered = 41 * (1 - np.exp(-seconds / 30))
    polarisation = 1.04e-4 * 41 / (41 - withdrawn) * (filtered + withdrawn)
    expected = 3.24 - 1.97e-3 * 41 - polarisation + 0.75 * np.exp(-0.03 * withdrawn)
    assert drive("tremblay", seconds, -41, socStart=0.5)["v"] == pytest.approx(expected)


def test_tremblay_ignores_temperature_until_it_is_told_otherwise():
    warm = settled_voltage(20.5, -13.67)
    assert settled_voltage(20.5, -13.67, celsius=0) == warm
    factor = np.exp(3000 * (1 / 273.15 - 1 / 298.15))
    cold = settled_voltage(20.5, -13.67, celsius=0, activation=3000)
    assert warm - cold == pytest.approx((factor - 1) * 1.97e-3 * 13.67)
    assert settled_voltage(36, -13.67, celsius=0, coldLoss=0.003) < settled_voltage(36, -13.67) - 0.03
