import pytest
from scipy.constants import R

from heliostore.errors import SimulationError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu


@pytest.fixture(scope="module")
def tank():
    return Fmu(build_fmu("Heliostore.Hydrogen.Blocks.Tank"))


def test_it_holds_what_flows_in_at_the_van_der_waals_pressure(tank):
    run = tank.simulate([0, 1000], {"demand": 2}, {"tank.V": 0.5, "tank.T": 250, "tank.pMax": 700e5})
    n = run["amount"][1]
    a, b = 27 * (R * 33) ** 2 / (64 * 13e5), R * 33 / (8 * 13e5)
    assert n - run["amount"][0] == pytest.approx(2000)
    assert run["pressure"][1] == pytest.approx(n * R * 250 / (0.5 - n * b) - a * n**2 / 0.25)


def test_its_valve_closes_at_both_pressures_and_opens_the_other_way(tank):
    run = tank.simulate([0, 1000, 1001, 2000], {"demand": [1, 1, -1, -1]})
    assert run["pressure"][1:] == pytest.approx([10e5, 10e5, 1.3e5], rel=1e-4)
    assert run["molarFlow"].tolist() == [1, 0, -1, 0]


def test_crossed_pressures_are_refused(tank):
    with pytest.raises(SimulationError, match="pMax must lie above"):
        tank.simulate([0, 1], parameters={"tank.pMin": 20e5})
