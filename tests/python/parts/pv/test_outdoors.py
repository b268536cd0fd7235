from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pvlib import iam, temperature

from heliostore import load_scenario, run
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from heliostore.inputs.weather.sky import Sun
from heliostore.parts.pv import PVSection
from heliostore.parts.pv.inputs import array_inputs
from heliostore.parts.pv.outdoors import run_outdoors

LINEAR = {"module": "Photowatt PW6-110", "noct_c": 20}


@cache
def greensboro():
    return load_weather(WeatherSection(file="pvlib:greensboro"))


def mirrored(weather):
    """The same site, as far south of the equator."""
    sun = weather.light.sun
    light = replace(weather.light, sun=Sun(sun.zenith, (180 - sun.azimuth) % 360, sun.extraterrestrial))
    return replace(weather, light=light, site=replace(weather.site, latitude=-weather.site.latitude))


def block(keys, **inputs):
    section = PVSection(**keys)
    fmu = Fmu(build_fmu(Model("Heliostore.PV.Blocks.Outdoors", redeclare=section.redeclare("array"))))
    rows = np.arange(np.broadcast(*inputs.values(), [0]).size)
    return fmu.simulate(rows, {"TAmbient": 298.15} | inputs, section.values("array"))


def test_reflection_agrees_with_pvlib_and_can_be_turned_off():
    angles = np.array([0, 30, 60, 80, 89, 90, 120])
    passed = block(LINEAR, beamAngle=np.radians(angles))["pMax"] / 125
    assert passed == pytest.approx(iam.martin_ruiz(angles, 0.15), abs=1e-9)
    assert passed == pytest.approx(iam.physical(angles, n_ar=1.29), abs=0.011)
    level_sky = iam.marion_diffuse("martin_ruiz", 0, a_r=0.15)["sky"]
    assert block(LINEAR, beamShare=0)["pMax"][0] / 125 == pytest.approx(level_sky, abs=1e-4)
    assert block(LINEAR | {"reflection": False}, beamShare=0.5, beamAngle=1.4)["pMax"][0] == pytest.approx(
        125
    )


@pytest.mark.parametrize(("keys", "standoff"), [({}, 4), ({"mounting": "roof"}, 2)])
def test_the_wind_cools_as_in_sam(keys, standoff):
    wind = np.array([0, 2, 5, 15])
    cell = block({"rated_w": 410} | keys, G=700, windAt10m=wind)["TCell"] - 273.15
    assert cell == pytest.approx(temperature.noct_sam(700, 25, wind, 45, 410 / 1950, mount_standoff=standoff))


@pytest.mark.parametrize("keys", [{"noct_c": 45}, {"heating": "noct"}])
def test_a_stated_noct_ignores_the_wind(keys):
    assert block(keys, G=800, windAt10m=[0, 10])["TCell"] == pytest.approx(298.15 + 25)


@pytest.mark.parametrize("keys", [LINEAR, {"rated_w": 1000}])
def test_degradation_takes_its_share_each_year(keys):
    power = block(keys | {"degradation_per_year": 0.005}, serviceYears=[0, 1, 20, 300])["pMax"]
    assert power / power[0] == pytest.approx([1, 0.995, 0.9, 0], abs=0.002)


@pytest.mark.parametrize("keys", [{"rated_w": 55}, {"rated_w": 3000, "series": 3}, LINEAR | {"rated_w": 777}])
def test_any_rating_is_met_exactly(keys):
    assert block(keys | {"noct_c": 20}, G=1000)["pMax"][0] == pytest.approx(keys["rated_w"], rel=1e-6)


def test_losses_by_cause_compound():
    losses = {"soiling": 0.1, "wiring": 0.2}
    assert block(LINEAR | {"losses": losses}, G=1000)["pMax"][0] == pytest.approx(125 * 0.9 * 0.8)


@pytest.mark.parametrize("keys", [{}, {"tracking": "single-axis", "tilt": 20}])
def test_an_array_faces_the_equator_from_either_side(keys):
    north, south = (
        array_inputs(PVSection(**keys).plane, site) for site in (greensboro(), mirrored(greensboro()))
    )
    assert south.columns["G"] == pytest.approx(north.columns["G"], abs=1e-6)
    assert north.notes == south.notes == ()


def test_one_that_faces_away_gets_a_note():
    (note,) = array_inputs(PVSection(azimuth=180).plane, mirrored(greensboro())).notes
    assert "faces away from the equator" in note
    assert "the equator is at 0" in note
    assert array_inputs(PVSection(azimuth=90).plane, greensboro()).notes == ()
    assert array_inputs(PVSection(azimuth=0, tilt=1).plane, greensboro()).notes == ()


def test_light_measured_in_the_plane_is_taken_as_it_is():
    measured = replace(greensboro(), light=greensboro().ghi, plane=(30, 180))
    same, other = (
        array_inputs(PVSection(**keys).plane, measured) for keys in ({}, {"tracking": "dual-axis"})
    )
    assert other.columns["G"] is measured.light
    assert "no reflection" in same.notes[0]
    assert "have no effect" not in same.notes[0]
    assert "have no effect" in other.notes[0]


def test_the_typical_array_yields_what_pvwatts_does():
    pvwatts = pytest.importorskip("PySAM.Pvwattsv8")
    from heliostore.validation.suites.pv_yield import sam_resource

    model = pvwatts.default("PVWattsNone")
    model.SolarResource.solar_resource_data = sam_resource("pvlib:greensboro")
    model.SystemDesign.assign(
        {"system_capacity": 1, "module_type": 1, "array_type": 0, "tilt": 30, "losses": 8, "gcr": 0.01}
    )
    model.execute()
    ours = run_outdoors(PVSection(rated_w=1000, losses=0.08), greensboro())["pMax"].sum()
    assert ours == pytest.approx(sum(model.Outputs.dc), rel=0.03)


def test_a_scenario_gives_its_array_the_same_weather():
    keys = {"rated_w": 3000, "tracking": "single-axis", "horizon": 5, "losses": {"soiling": 0.03}}
    scenario = {"weather": {"file": "pvlib:greensboro"}, "pv": keys, "load": {"daily_wh": 0}, "grid": {}}
    alone = run_outdoors(PVSection(**keys), greensboro())["pMax"].sum() / 1000
    assert run(load_scenario(scenario)).summary["pv_available_kwh"] == pytest.approx(alone, rel=1e-4)
