"""What the published check values leave open: flows, heat, scaling and limits."""

import numpy as np
import pytest
from scipy.constants import physical_constants
from scipy.optimize import brentq

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu

FARADAY = physical_constants["Faraday constant"][0]
AMBIENT = 293.15
SETTLED = [0, 2e5]


def block(name):
    return Fmu(build_fmu(f"Heliostore.Hydrogen.Blocks.{name}"))


@pytest.fixture(scope="module")
def electrolyser():
    return block("Electrolyser")


@pytest.fixture(scope="module")
def fuel_cell():
    return block("FuelCell")


def last(fmu, inputs, parameters=None, times=(0,)):
    return {name: column[-1] for name, column in fmu.simulate(times, inputs, parameters).items()}


def busquet_cell(amperes, kelvin, pascals=1e6):
    coefficients = [
        [1.03, 1.24e-3, -1.05e-4],
        [0.36, -1.08e-3, 5.23e-5],
        [-6.13, 1.57e-2, -3.24e-4],
        [-1.82, 4.83e-3, -1.25e-4],
    ]
    e, jd, b, d = np.dot(coefficients, [1, kelvin, kelvin * np.log(pascals)])
    j = amperes / 300
    return e + b / (np.log(j / jd) - 2) + (b / (4 * jd) - d) * j


def test_the_curve_follows_current_temperature_and_pressure():
    points = {"current": [10, 60, 200], "T": [280, 320, 350], "pOxygen": [1e5, 1e6, 3e6]}
    voltage = block("ElectrolyserCurve").simulate([0, 1, 2], points)["voltage"]
    assert voltage == pytest.approx(
        [16 * busquet_cell(*point) for point in zip(*points.values(), strict=True)]
    )


def test_the_electrolyser_follows_faradays_law(electrolyser):
    out = last(electrolyser, {"demand": 100})
    hydrogen = 0.99 * 16 * 100 / (2 * FARADAY)
    assert [out["hydrogenFlow"], out["oxygenFlow"], out["waterFlow"]] == pytest.approx(
        [hydrogen, hydrogen / 2, hydrogen]
    )


def test_the_electrolyser_settles_where_its_heat_balances(electrolyser):
    def net_heat(kelvin):
        gas = 0.99 * 16 * 60 / (2 * FARADAY) * (30 + 29.4 / 2)
        return 16 * (busquet_cell(60, kelvin) - 1.48) * 60 - (5.8069 + 0.0553 * 60 + gas) * (kelvin - AMBIENT)

    assert last(electrolyser, {"demand": 60}, times=SETTLED)["T"] == pytest.approx(
        brentq(net_heat, 290, 400), abs=0.01
    )


def test_an_idle_electrolyser_cools_with_its_time_constant(electrolyser):
    out = last(electrolyser, {}, {"stack.TStart": AMBIENT + 30}, times=[0, 70173 / 5.8069])
    assert out["T"] - AMBIENT == pytest.approx(30 / np.e, abs=0.01)


def test_water_cooling_caps_the_temperature(electrolyser):
    run = electrolyser.simulate(np.linspace(0, 4e4, 100), {"demand": 120, "TAmbient": 313})
    assert run["T"].max() == pytest.approx(333.15, abs=0.01)


@pytest.mark.parametrize(
    ("inputs", "amperes", "auxiliary_w"),
    [
        ({"demand": -50}, 0, 150),
        ({"demand": 23}, 0, 150),
        ({"demand": 25}, 25, 300),
        ({"demand": 900}, 120, 300),
        ({"demand": 60, "switchedOn": False}, 0, 0),
    ],
)
def test_the_electrolyser_keeps_its_limits(electrolyser, inputs, amperes, auxiliary_w):
    out = last(electrolyser, inputs)
    assert [out["current"], out["auxiliaryPower"]] == pytest.approx([amperes, auxiliary_w])


@pytest.mark.parametrize(("scale", "auxiliary_w"), [(9, 300), (20, 300 * 20 * 3615 / 35e3)])
def test_auxiliaries_grow_only_above_35_kw(electrolyser, scale, auxiliary_w):
    out = last(electrolyser, {"demand": 60 * scale}, {"stack.scale": scale})
    assert out["auxiliaryPower"] == pytest.approx(auxiliary_w, rel=1e-3)


@pytest.mark.parametrize(("net_a", "formula"), [(10, [0, 0.0394, 0.7702]), (42, [0.0017, -0.0338, 1.2269])])
def test_the_fuel_cell_feeds_its_auxiliaries_from_the_stack(fuel_cell, net_a, formula):
    out = last(fuel_cell, {"demand": net_a})
    stack_a = brentq(lambda amperes: amperes - np.polyval(formula, amperes) - net_a, 0, 60)
    hydrogen = 50 * stack_a / (2 * FARADAY * 0.99)
    assert out["auxiliaryPower"] == pytest.approx(out["voltage"] * (stack_a - net_a))
    assert [out["hydrogenFlow"], out["oxygenFlow"], out["waterFlow"]] == pytest.approx(
        [hydrogen, hydrogen / 2, hydrogen]
    )
    assert out["heat"] == pytest.approx((50 * 1.48 - out["voltage"]) * stack_a)


@pytest.mark.parametrize(("net_a", "fan_is_up"), [(10, False), (45, True)])
def test_the_fuel_cell_settles_where_its_heat_balances(fuel_cell, net_a, fan_is_up):
    out = last(fuel_cell, {"demand": net_a}, times=SETTLED)
    conductance = 0.82 * out["T"] - 212 if fan_is_up else 52.98
    gas = 30 * out["hydrogenFlow"] + 29.12 * 2 * out["oxygenFlow"] / 0.21
    assert (out["T"] > 323) == fan_is_up
    assert out["heat"] == pytest.approx((conductance + gas) * (out["T"] - AMBIENT), rel=1e-3)


def test_a_weak_fuel_cell_stops_at_its_cut_off_voltage(fuel_cell):
    out = last(fuel_cell, {"demand": 100}, {"stack.data.D[1]": 1.2})
    assert out["voltage"] == pytest.approx(50 * 0.5, abs=1e-4)
    assert 10 < out["current"] < 40


def test_a_fuel_cell_that_is_off_uses_nothing(fuel_cell):
    out = last(fuel_cell, {"demand": 20, "switchedOn": False})
    assert [out["current"], out["hydrogenFlow"], out["auxiliaryPower"]] == pytest.approx([0, 0, 0], abs=1e-9)


@pytest.mark.parametrize(("name", "amperes"), [("electrolyser", 80), ("fuel_cell", 40)])
def test_a_larger_unit_is_the_stack_times_a_factor(request, name, amperes):
    fmu = request.getfixturevalue(name)
    one = last(fmu, {"demand": amperes}, times=[0, 200])
    many = last(fmu, {"demand": 7.5 * amperes}, {"stack.scale": 7.5}, times=[0, 200])
    assert [many["voltage"], many["T"]] == pytest.approx([one["voltage"], one["T"]], rel=1e-5)
    assert [many["heat"], many["hydrogenFlow"]] == pytest.approx(
        [7.5 * one["heat"], 7.5 * one["hydrogenFlow"]], rel=1e-4
    )
