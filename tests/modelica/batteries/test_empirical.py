"""The published check values of the PSpice, Achaibou and Tremblay models."""

import numpy as np
import pytest

from heliostore.batteries import BatterySection
from support.batteries import HOUR, at_start, drive


@pytest.mark.parametrize(("current", "volts"), [(10, 12.4936), (-10, 11.9041)])
def test_pspice_voltage(current, volts):
    assert at_start("pspice", 0.5, current) == pytest.approx(volts, abs=5e-5)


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


def test_achaibou_source_at_half_charge():
    assert at_start("achaibou", 0.5, 0) == pytest.approx(12.009, abs=5e-4)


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


@pytest.mark.parametrize(
    ("withdrawn_ah", "volts", "margin"), [(0, 3.9616, 3e-4), (20.5, 3.6114, 5e-5), (39, 3.3336, 5e-5)]
)
def test_tremblay_discharge(withdrawn_ah, volts, margin):
    """Even two seconds take 0.17 mV off a full cell."""
    assert settled_voltage(withdrawn_ah, -13.67) == pytest.approx(volts, abs=margin)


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


def test_the_intensium_gives_369_kwh_from_ninety_to_thirty_percent():
    battery = BatterySection(product="Saft Intensium Max 20M", initial_soc=0.9, ageing=False)
    settings = {name.removeprefix("."): value for name, value in battery.values("", HOUR).items()}
    run = drive("tremblay", [0, 11 * HOUR], power=-100e3, also=["ageing.lifetimeThroughput"], **settings)
    assert battery.nominal_kwh == pytest.approx(599, abs=0.5)
    assert run["soc"][-1] == pytest.approx(0.3, abs=1e-6)
    assert run["discharged"][-1] / 3.6e6 == pytest.approx(369, abs=0.5)
    assert run["ageing.lifetimeThroughput"][0] / 3.6e9 == pytest.approx(4901, abs=0.5)
