"""Limits of temperature, own consumption, the heater and the heat balance, on a 4.8 kWh LFP battery."""

import numpy as np
import pytest

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from support.batteries import HOUR, ZERO_CELSIUS, drive

HEAT_CAPACITY, CONDUCTANCE = 9 * 4800, 0.0004 * 4800


def pack(hours, power, celsius, soc=0.5, **settings):
    also = ["TCells", "storedEnergy", "level"]
    times = np.asarray(hours) * HOUR
    return drive(
        "lithium-ion", times, power=power, celsius=celsius, cells=15, socStart=soc, also=also, **settings
    )


@pytest.mark.parametrize(
    ("celsius", "charge_a", "discharge_a"),
    [(-25, 0, 0), (-19, 0, 20), (0, 0, None), (3, 30, None), (25, 100, 200), (50, 50, 100), (55, 0, 0)],
)
def test_the_current_is_derated_and_then_stopped(celsius, charge_a, discharge_a):
    data = {"R": 1e-5}
    assert pack([0, 0.01], 1e6, celsius, data=data)["i"][0] == pytest.approx(charge_a, abs=1e-6)
    assert -pack([0, 0.01], -1e6, celsius, data=data)["i"][0] == pytest.approx(
        200 if discharge_a is None else discharge_a, abs=1e-6
    )


def test_the_management_system_lives_on_the_cells_and_sleeps_when_they_are_empty():
    run = pack([0, 400, 20_000], 0, 25)
    assert run["soc"][1] == pytest.approx(0.5 - 400 * 1.2 / 4800)
    assert run["level"][2] == pytest.approx(0.1, abs=1e-4)


def test_a_full_battery_takes_only_what_it_uses_itself():
    run = pack([0, 24], 1000, 25, soc=1)
    assert run["i"] == pytest.approx(1.2 / 48)
    assert run["soc"] == pytest.approx(1)


def test_the_cells_follow_their_surroundings_with_the_thermal_time_constant():
    tau = HEAT_CAPACITY / CONDUCTANCE / HOUR
    run = pack([0, 1, 1 + tau], 0, np.array([20, 0, 0]), useHeatBalance=True, data={"standbyRate": 0})
    assert run["TCells"] - ZERO_CELSIUS == pytest.approx([20, 20, 20 / np.e], abs=1e-3)


def test_what_is_neither_returned_nor_stored_warms_an_insulated_battery():
    run = pack([0, 0.7, 1.4], np.array([3000, -3000, 0]), 25, soc=0.3, PHeater=100, data={"heatLoss": 0})
    lost = run["charged"][-1] - run["discharged"][-1] - (run["storedEnergy"][-1] - run["storedEnergy"][0])
    assert lost > 0.03 * run["charged"][-1]
    assert run["TCells"][-1] - run["TCells"][0] == pytest.approx(lost / HEAT_CAPACITY, rel=1e-4)


def test_a_charger_thaws_an_empty_battery_before_it_charges_it():
    hours = np.linspace(0, 6, 361)
    run = pack(hours, 1000, -15, soc=0.1, PHeater=200)
    frozen = run["TCells"] < ZERO_CELSIUS
    assert run["i"][frozen] == pytest.approx(200 / 48)
    assert run["soc"][frozen] == pytest.approx(0.1)
    assert hours[frozen][-1] == pytest.approx(15 * HEAT_CAPACITY / (200 - 7.5 * CONDUCTANCE) / HOUR, rel=0.2)
    assert run["soc"][-1] > 0.9


def test_the_heater_never_drains_the_battery():
    heated, bare = (pack([0, 100], 0, -10, PHeater=watts)["soc"][-1] for watts in (200, 0))
    assert heated == pytest.approx(bare)


BOX = """
model Box
  model Air
    Modelica.Thermal.HeatTransfer.Interfaces.HeatPort_a port;
    Real T(start = 290, fixed = true);
  equation
    port.T = T;
    5e4*der(T) = port.Q_flow;
  end Air;
  Heliostore.Batteries.LithiumIon battery(
    cells = 15, socStart = 0.2, useHeatPort = true, useHeatBalance = true, T = 0);
  Heliostore.Batteries.Parts.CurrentDrive source(current = if time < 3600 then 60 else 0);
  Modelica.Electrical.Analog.Basic.Ground ground;
  Air air;
  Real taken(start = 0, fixed = true);
  output Real lost = taken - battery.storedEnergy;
  output Real cells = battery.TCells;
  output Real around = air.T;
equation
  der(taken) = battery.v*battery.i;
  connect(battery.heatPort, air.port);
  connect(battery.p, source.p);
  connect(battery.n, source.n);
  connect(source.n, ground.p);
end Box;
"""


@pytest.mark.parametrize("exporter", ["builtin", pytest.param("openmodelica", marks=pytest.mark.slow)])
def test_the_heat_port_shares_the_losses_with_a_closed_box(tmp_path, request, exporter):
    if exporter == "openmodelica":
        request.getfixturevalue("openmodelica")
    (tmp_path / "Box.mo").write_text(BOX)
    fmu = Fmu(build_fmu(Model("Box", (tmp_path / "Box.mo",)), exporter))
    run = fmu.simulate(np.array([0, 1, 100]) * HOUR, tolerance=1e-8)
    rise = (run["lost"][-1] - run["lost"][0]) / (HEAT_CAPACITY + 5e4)
    assert run["cells"][1] > run["around"][1] + 2
    assert run["around"][-1] - 290 == pytest.approx(rise, rel=0.05)


def test_the_cold_keeps_some_charge_back_until_the_battery_is_warm_again():
    run = pack([0, 20, 40], -500, np.array([-10, 25, 25]), soc=1, data={"socMin": 0})
    assert run["soc"][1] == pytest.approx(35 * 0.004, abs=0.01)
    assert run["soc"][2] < 0.01
