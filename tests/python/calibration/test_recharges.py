import numpy as np
import pytest

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import ROOM, Log
from heliostore.calibration.recharges import ChargerReplay, find_recharges
from support.batteries import HOUR, block

TRUE = {"capacityFactor": 1.1, "slope": 0.2, "resistance": 0.25, "acceptance": 0.03, "gassing": 2e-4}


def cycle(name, out_a, out_h, in_a, **changes):
    """A discharge from full, a rest, and eleven hours on a charger at 14.5 V."""
    hours = np.arange(0, out_h + 12, 1 / 30)
    offered = np.select([hours < out_h, hours < out_h + 1], [-out_a, 0], in_a)
    parameters = {f"battery.data.{field}": value for field, value in (TRUE | changes).items()}
    parameters["battery.socStart"] = 1
    run = block("Charger").simulate(hours * HOUR, {"current": offered, "voltage": 14.5}, parameters)
    volts = run["v"] + np.random.default_rng(0).normal(0, 0.01, hours.size)
    return Log(name, hours * HOUR, run["i"], volts, np.full(hours.size, ROOM))


def test_only_a_held_voltage_is_an_absorption():
    log = cycle("a", 10, 8, 15)
    (found,) = find_recharges(log, 6)
    assert (found.start_s / HOUR, found.end_s / HOUR, found.volts) == pytest.approx((9, 20, 14.5), abs=0.05)
    rows = log.seconds < found.reached_s
    bulk = Log("bulk", log.seconds[rows], log.current[rows], log.voltage[rows], log.kelvin[rows])
    assert list(find_recharges(bulk, 6)) == []


def test_a_fit_to_one_cycle_foretells_the_hours_of_another():
    other = cycle("b", 20, 2.5, 25)
    fit = fit_battery([cycle("a", 10, 9, 15)], None, 6, 100, [other], starts=1)
    assert (fit.model, fit.is_poor) == ("lead-acid", False)
    assert fit.errors(held_out=True)["rmse_v"] < 0.06 < fit.errors(held_out=True, generic=True)["rmse_v"]
    replay = ChargerReplay(other, other.seconds, 6, 100)
    parameters = {f"battery.{name}": value for name, value in (fit.values | {"socStart": 1}).items()}
    assert replay.hours(replay.recharges[0], parameters) == pytest.approx(replay.recharges[0].hours, rel=0.15)


def discharge_of(whole):
    rows = whole.direction < 0
    return Log("out", whole.seconds[rows], whole.current[rows], whole.voltage[rows], whole.kelvin[rows])


@pytest.mark.parametrize("model", ["ciemat", "pspice"])
def test_a_fit_to_a_discharge_leaves_the_charge_as_it_was(model):
    whole = cycle("a", 10, 10, 10)
    fit = fit_battery([discharge_of(whole)], model, 6, 100, [whole], starts=1)
    judged = fit.comparisons[-1]
    fitted, generic = (
        np.sqrt(np.mean((volts - judged.measured)[judged.direction > 0] ** 2))
        for volts in (judged.fitted, judged.generic)
    )
    assert fitted < 1.1 * generic
    assert any("No log has a recharge" in note for note in fit.notes)


def test_a_fit_to_a_discharge_leaves_the_float_current_as_it_was():
    """A higher rest voltage alone would halve it."""
    fit = fit_battery([discharge_of(cycle("a", 10, 10, 10, vFull=2.22))], "agm", 6, 100, starts=1)
    assert fit.values["data.vFull"] > 2.18

    def float_current(values):
        parameters = {f"battery.{name}": value for name, value in (values | {"socStart": 1}).items()}
        return block("Charger").simulate([0, HOUR], {"current": 10, "voltage": 13.8}, parameters)["i"][-1]

    assert float_current(fit.values) == pytest.approx(float_current({}), rel=0.15)
