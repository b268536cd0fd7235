import os
import subprocess
import sys
import tomllib

import pytest
from pydantic import ValidationError

from heliostore import load_scenario
from heliostore.files.parameter_file import ParameterFile
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.pv import PVSection
from heliostore.parts.pv.catalogue import cec_rows, library_modules

FITTED = {"PRef": 100, "ILRef": 6, "I0Ref": 1e-10, "aRef": 0.9, "Rs": 0.3, "RshRef": 200, "alphaSc": 0.003}


def power(section, irradiance=1000, air_c=25):
    fmu = Fmu(build_fmu(Model("Heliostore.PV.Blocks.MaximumPower", redeclare=section.redeclare("array"))))
    run = fmu.simulate([0], {"G": irradiance, "TAmbient": air_c + 273.15}, section.values("array"))
    return run["pMax"][0], run["TCell"][0] - 273.15


def parameter_file(folder, model="single-diode", **changes):
    values = {f"data.{name}": value for name, value in (FITTED | changes).items() if value is not None}
    path = folder / "module.toml"
    path.write_text(ParameterFile(model, values).to_toml())
    return str(path)


@pytest.mark.parametrize(
    "module",
    [*sorted({module.name for module in library_modules().values()}), "Canadian Solar Inc. CS5P-220M"],
)
def test_every_kind_of_module_gives_its_rated_power_in_the_fmu(module):
    section = PVSection(module=module, series=2, parallel=3, losses=0.1, noct_c=20)
    assert power(section)[0] == pytest.approx(0.9 * section.rated_w, rel=0.005)


@pytest.mark.parametrize(
    ("keys", "cell_c"),
    [
        ({"heating": "noct"}, 45),
        ({"noct_c": 50}, 50),
        ({"mounting": "free-standing"}, 36),
        ({"mounting": "roof"}, 64.8),
    ],
)
def test_the_cell_temperature_follows_the_chosen_model(keys, cell_c):
    assert power(PVSection(**keys), 800, 20)[1] == pytest.approx(cell_c)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("siemens sm110 24", "Siemens SM110-24"),
        ("Heliostore.PV.Data.SiemensSM55", "Siemens SM55"),
        ("Canadian_Solar_Inc__CS5P_220M", "Canadian Solar Inc. CS5P-220M"),
    ],
)
def test_case_and_punctuation_do_not_matter(typed, name):
    assert PVSection(module=typed).product.name == name


@pytest.mark.slow
def test_every_cec_module_is_found_by_its_own_name():
    assert len(cec_rows()) > 21_000
    for name in list(cec_rows())[::50]:
        assert PVSection(module=name).product.name == name


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"module": "Simens SM55"}, "Did you mean 'Siemens SM55'"),
        ({"module": "CS5P-220M"}, "Did you mean 'Canadian Solar Inc. CS5P-220M'"),
        ({"module": ""}, "Use a name from the CEC table"),
        ({"module": 110}, "name of a module or a table"),
        ({"noct_c": 45, "mounting": "roof"}, "keep one"),
        ({"module": "Siemens SM55", "parameters": "a.toml"}, "keep one"),
        ({"parameters": "absent.toml"}, "absent.toml"),
    ],
)
def test_mistakes_are_named(keys, message):
    with pytest.raises(ValidationError, match=message):
        PVSection(**keys)


def test_a_name_resolves_without_pvlib_or_scipy():
    script = (
        "import sys; from heliostore.parts.pv import PVSection\n"
        "for name in ('Siemens SM55', 'Canadian Solar Inc. CS5P-220M'): PVSection(module=name).values('pv')\n"
        "sys.exit(any(name in sys.modules for name in ('pvlib', 'scipy', 'pandas')))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_a_parameter_file_gives_the_module_and_is_read_again_when_it_changes(tmp_path):
    from pvlib.pvsystem import max_power_point

    section = PVSection(parameters=parameter_file(tmp_path), noct_c=20)
    assert power(section)[0] == pytest.approx(max_power_point(6, 1e-10, 0.3, 200, 0.9)["p_mp"])
    os.utime(parameter_file(tmp_path, PRef=120), ns=(1, 1))
    assert section.rated_w == 120


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"model": "tremblay"}, "not for a module"),
        ({"Rs": -1}, "data.Rs should be a number from 0"),
        ({"Rs": True}, "data.Rs should be a number"),
        ({"Rs": None}, "lacks data.Rs"),
        ({"RshReff": 1}, "Did you mean 'data.RshRef'"),
    ],
)
def test_a_wrong_parameter_file_is_refused(tmp_path, changes, message):
    with pytest.raises(ValidationError, match=message):
        PVSection(parameters=parameter_file(tmp_path, **changes))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"rated_w": 3000, "parallel": 2}, "keep one"),
        ({"rated_w": True}, "should be a number"),
        ({"losses": 14}, "less than 1"),
        ({"losses": {"soiling": 2}}, "less than 1"),
        ({"losses": {"dust": 0.02}}, "dust"),
        ({"horizon": [5, -3]}, "heights from 0 to 90"),
        ({"horizon": [[-90, 5]]}, "azimuths from 0 to 360"),
        ({"horizon": [[0, 5], [360, 9]]}, "two heights"),
        ({"horizon": [5, [90, 5]]}, "should be a height"),
        ({"horizon": []}, "should be a height"),
        ({"degradation_per_year": 0.5}, "less than or equal to 0.1"),
    ],
)
def test_mistakes_about_the_array_are_named(keys, message):
    with pytest.raises(ValidationError, match=message):
        PVSection(**keys)


def test_a_rating_survives_overrides_and_a_file():
    array = {"rated_w": 3000, "horizon": [[90, 5], [270, 0]], "losses": {"soiling": 0.03}}
    scenario = load_scenario(
        {
            "weather": {"file": "pvlib:miami"},
            "pv": array,
            "battery": {"product": "Varta Solar"},
            "load": {"daily_wh": 1000},
        }
    )
    assert load_scenario(tomllib.loads(scenario.to_toml())).pv == scenario.pv
    counted = scenario.with_overrides({"pv.parallel": 4})
    assert counted.pv.rated_w == 4 * 410
    assert counted.with_overrides({"pv.rated_w": 500, "pv.losses.snow": 0.5}).pv.rated_w == 500
    assert scenario.with_overrides({"pv.losses.snow": 0.5}).pv.total_losses == pytest.approx(0.515)


def test_the_three_ways_to_write_a_horizon_agree():
    planes = {PVSection(horizon=form).plane for form in ([0, 20], [[180, 20], [0, 0]])}
    assert len(planes) == 1
    assert PVSection(horizon=7).plane == PVSection(horizon=[7]).plane
    assert PVSection(horizon=[0, 0]).plane == PVSection().plane


def test_string_voltages_follow_the_datasheet():
    limits = PVSection(module="Siemens SM55", series=4, parallel=3).string_voltages(-15, 65)
    assert limits.cold_open_circuit_v == pytest.approx(4 * (21.7 + 40 * 0.076), rel=0.005)
    assert limits.hot_maximum_power_v == pytest.approx(4 * (17.4 - 40 * 0.076), rel=0.015)
    assert limits.short_circuit_a == pytest.approx(3 * (3.45 + 40 * 0.00155), rel=0.001)
    assert PVSection(module="Photowatt PW6-110").string_voltages(-15, 65) is None


@pytest.mark.parametrize("watts", [0, 100, 3000, 1e6])
@pytest.mark.parametrize(("low", "high"), [(60, 150), (120, 600), (60, float("inf"))])
def test_strings_are_chosen_within_a_window(watts, low, high):
    section = PVSection(rated_w=watts).strung_within(low, high, -10, 70)
    limits = section.string_voltages(-10, 70)
    assert low <= limits.hot_maximum_power_v < limits.cold_open_circuit_v <= high
    assert section.rated_w == watts


def test_a_direct_controller_gets_36_cells_for_each_12_volts_and_stated_strings_stay():
    for blocks in (1, 2, 4):
        section = PVSection(rated_w=800).strung_for_battery(14.4 * blocks, 65)
        assert section.series * section.product.fields["cells"] == 36 * blocks
    for stated in (PVSection(rated_w=800, series=2), PVSection(parallel=3)):
        assert stated.strung_for_battery(57.6, 65) is stated.strung_within(200, 600, 0, 65) is stated


def test_notes_tell_of_unset_losses_thin_film_and_idle_keys():
    assert "losses = 0.08 is usual" in PVSection().notes[0]
    assert PVSection(losses=0).notes == ()
    assert "thin film" in PVSection(module="First Solar 420 W", losses=0).notes[0]
    assert "ignores tilt" in PVSection(tracking="dual-axis", tilt=20, losses=0).notes[0]


def test_a_thin_film_datasheet_is_doubted_until_it_gives_its_weak_light():
    sheet = {"cells": 116, "isc_a": 1.2, "voc_v": 88, "imp_a": 1.02, "vmp_v": 64}
    sheet |= {"isc_percent_per_k": 0.04, "voc_percent_per_k": -0.24}
    assert "thin film" in PVSection(module=sheet, losses=0).notes[0]
    told = PVSection(module=sheet | {"relative_efficiency_200": 0.91}, losses=0, noct_c=20)
    assert told.notes == ()
    assert [power(told, light)[0] for light in (200, 1000)] == pytest.approx(
        [0.182 * 65.28, 65.28], rel=0.002
    )


@pytest.mark.parametrize(("highest_v", "is_wirable"), [(150, False), (250, True)])
def test_modules_that_make_no_whole_strings_are_named(highest_v, is_wirable):
    """Two of the four are too few for 58 V, and all four too many for 150 V."""
    section = PVSection(rated_w=4 * 410).strung_within(58, highest_v, -17, 66)
    assert ("1.33 strings, which cannot be wired" not in section.chosen[0]) == is_wirable
