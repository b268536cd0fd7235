import os
import subprocess
import sys

import pytest
from pydantic import ValidationError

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
    [({}, 45), ({"noct_c": 50}, 50), ({"mounting": "free-standing"}, 36), ({"mounting": "roof"}, 64.8)],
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
