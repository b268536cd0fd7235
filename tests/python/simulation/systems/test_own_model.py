"""A user's own package, run from a scenario."""

import pytest

import heliostore
from heliostore.errors import InputError
from support.homes import BARE_MODULES, home
from support.scenarios import assert_sound

CABIN = """
within Mine;
model Cabin "The library's home with a fridge straight on the battery"
  extends Heliostore.Systems.StandAlone(
    pv(parallel = 4), inverter(PNominal = 100),
    servedPower = load.v*load.i + fridge.v*fridge.i, loadPower = demand + fridgePower);
  parameter Real fridgePower = FRIDGE;
  Heliostore.Loads.Power fridge(power = fridgePower);
equation
  connect(fridge.p, battery.p);
  connect(fridge.n, battery.n);
end Cabin;
"""
PUMP = """
model Pump "A battery that a load draws on directly"
  extends Heliostore.Systems.BaseClasses.PartialSystem(
    pvAvailablePower = 0, spilledPower = 0, lossPower = 0,
    servedPower = load.v*load.i, shedPower = demand - load.power, batteryPower = bank.v*bank.i);
  Heliostore.Batteries.Ideal bank(cells = 6, capacityAh = 100, socStart = 1, T = TBattery);
  Heliostore.Loads.Power load(power = min(demand, bank.v*bank.iDischargeMax));
  Modelica.Electrical.Analog.Basic.Ground ground;
equation
  soc = bank.soc;
  connect(load.p, bank.p);
  connect(load.n, bank.n);
  connect(bank.n, ground.p);
end Pump;
"""
SITE = '[weather]\nfile = "pvlib:greensboro"\n[pv]\ntilt = 35\n[load]\ndaily_wh = 500\n'


def scenario_in(folder, system, package):
    (folder / "own.toml").write_text(f'system = "{system}"\npackage = "{package}"\n{SITE}')
    return folder / "own.toml"


def cabin(folder, fridge_w):
    (folder / "Mine").mkdir(exist_ok=True)
    (folder / "Mine" / "package.mo").write_text("package Mine\nend Mine;\n")
    (folder / "Mine" / "Cabin.mo").write_text(CABIN.replace("FRIDGE", str(fridge_w)))
    return scenario_in(folder, "Mine.Cabin", "Mine")


@pytest.mark.parametrize("exporter", ["builtin", pytest.param("openmodelica", marks=pytest.mark.slow)])
def test_an_extended_system_runs_as_drawn_and_follows_edits(tmp_path, request, exporter):
    if exporter == "openmodelica":
        request.getfixturevalue("openmodelica")
    simulation = heliostore.prepare(cabin(tmp_path, 5), exporter=exporter)
    summary = simulation.summary()
    assert summary["served_kwh"] == pytest.approx(0.5 * 365 + 5 * 8.76, rel=1e-4)
    five_modules = home().summary(BARE_MODULES | {"pv.reflection": True})["pv_available_kwh"]
    assert summary["pv_available_kwh"] == pytest.approx(0.8 * five_modules, rel=1e-4)
    assert summary["load_kwh"] == pytest.approx(summary["served_kwh"])
    assert summary["balance_error"] < 1e-3
    assert simulation.summary({"parameters.fridgePower": 0})["served_kwh"] == pytest.approx(182.5, rel=1e-4)

    edited = heliostore.run(cabin(tmp_path, 8), exporter=exporter)
    assert edited.summary["served_kwh"] == pytest.approx(0.5 * 365 + 8 * 8.76, rel=1e-4)
    assert len(edited.save(tmp_path / "out")) == 3


@pytest.mark.slow
def test_a_table_takes_over_its_component(tmp_path):
    lithium = {"battery.model": "tremblay", "battery.cells": 10, "battery.capacity_ah": 100}
    result = heliostore.run(heliostore.load_scenario(cabin(tmp_path, 0), lithium))
    assert_sound(result)
    assert set(result.timeseries["stage"]) == {"idle", "managed"}


def test_a_system_with_only_the_required_connectors_runs(tmp_path):
    (tmp_path / "Pump.mo").write_text(PUMP)
    result = heliostore.run(scenario_in(tmp_path, "Pump", "Pump.mo"))
    assert_sound(result)
    assert result.summary["served_kwh"] == pytest.approx(1.2, rel=1e-3)
    assert len(result.save(tmp_path / "out")) == 3


@pytest.mark.parametrize(
    ("system", "package", "message"),
    [
        ("Bare", "Bare.mo", "lacks the outputs irradiation, .*PartialSystem"),
        ("Bare", "Nowhere.mo", "Nowhere.mo"),
        ("Bare; end Bare", "Bare.mo", "not a Modelica name"),
    ],
)
def test_an_unusable_class_is_refused(tmp_path, system, package, message):
    (tmp_path / "Bare.mo").write_text("model Bare\n  output Real soc = time;\nend Bare;\n")
    with pytest.raises(InputError, match=message):
        heliostore.run(scenario_in(tmp_path, system, package))
