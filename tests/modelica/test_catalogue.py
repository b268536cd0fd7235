"""Every FMU of the catalogue is valid, documented, and the same in every importer and from both exporters."""

from functools import cache
from importlib.util import find_spec

import numpy as np
import pytest
from fmpy import simulate_fmu
from fmpy.validation import validate_fmu

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from support.catalogue_pages import FOLDER, PACKAGES, index_page, package_page
from support.library import CLASSES, FMUS

STEP = 901  # so that no row falls on the very instant at which a timer runs out
STOP = 16 * STEP
TIMES = np.arange(0, STOP + 1, STEP)
# Start values leave most models at rest; these stir the inputs that have such a unit.
DRIVES = {"A": 5.0, "W": 60.0, "W/m2": 700.0, "mol/s": 1e-3}


@cache
def exported(name, exporter="builtin"):
    return Fmu(build_fmu(CLASSES[name].name, exporter))


def drives(name):
    fmu = exported(name)
    resting = (fmu.variables[key] for key in fmu.inputs if fmu.variables[key].unit in DRIVES)
    return {variable.name: float(variable.start) or DRIVES[variable.unit] for variable in resting}


@cache
def run(name, interface):
    options = {"stop_time": STOP, "output_interval": STEP, "relative_tolerance": 1e-8, "record_events": False}
    fmu = exported(name)
    rows = simulate_fmu(fmu.folder, fmi_type=interface, solver="CVode", start_values=drives(name), **options)
    rows = rows[np.searchsorted(rows["time"], TIMES + 1e-6) - 1]
    return {key: np.array(rows[key], dtype=float) for key in fmu.outputs}


def declared_names(fmu):
    """Each compiler chooses its own states. OpenModelica adds helpers named _D_, and omits constants."""
    names = (
        name for name, v in fmu.variables.items() if (v.variability, v.causality) != ("constant", "local")
    )
    return {name for name in names if not name.startswith(("der(", "_D_"))}


def assert_same(result, expected, share):
    assert any(np.any(column) for column in expected.values()), "nothing happened"
    for key, column in expected.items():
        assert result[key] == pytest.approx(column, abs=share * np.abs(column).max() + 1e-6), key


@pytest.mark.parametrize("name", FMUS)
def test_fmu_is_valid(name):
    assert validate_fmu(str(exported(name).path)) == []


@pytest.mark.parametrize("name", FMUS)
def test_co_simulation_agrees_with_model_exchange_under_cvode(name):
    assert_same(run(name, "CoSimulation"), run(name, "ModelExchange"), 1e-4)


@pytest.mark.skipif(not find_spec("libcosimpy"), reason="libcosimpy is not installed")
@pytest.mark.parametrize("name", FMUS)
def test_libcosim_reaches_the_same_end(name):
    from libcosimpy.CosimExecution import CosimExecution
    from libcosimpy.CosimObserver import CosimObserver
    from libcosimpy.CosimSlave import CosimLocalSlave

    fmu = exported(name)
    execution, observer = CosimExecution.from_step_size(STEP * 1e9), CosimObserver.create_last_value()
    execution.add_observer(observer)
    slave = execution.add_local_slave(CosimLocalSlave(str(fmu.path), "model"))
    for key, value in drives(name).items():
        execution.real_initial_value(slave, fmu.variables[key].valueReference, value)
    assert execution.step(STOP // STEP)
    reals = [key for key in fmu.outputs if fmu.variables[key].type == "Real"]
    ends = observer.last_real_values(slave, [fmu.variables[key].valueReference for key in reals])
    assert ends == pytest.approx([run(name, "CoSimulation")[key][-1] for key in reals], rel=1e-3, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("name", FMUS)
def test_openmodelica_gives_the_same_interface_and_results(name, openmodelica):
    ours, theirs = exported(name), exported(name, "openmodelica")
    assert validate_fmu(str(theirs.path)) == []
    result = theirs.simulate(TIMES, drives(name), tolerance=1e-7)
    assert_same(result, ours.simulate(TIMES, drives(name), tolerance=1e-7), 1e-3)
    assert declared_names(theirs) == declared_names(ours)
    assert (set(theirs.inputs), set(theirs.outputs)) == (set(ours.inputs), set(ours.outputs))
    assert set(ours.parameters) - set(theirs.parameters) == set()


@pytest.mark.parametrize("package", PACKAGES)
def test_page_is_current(package):
    assert (FOLDER / f"{package}.md").read_text() == package_page(package), "run scripts/catalogue.py"


def test_index_is_current():
    assert (FOLDER / "README.md").read_text() == index_page(), "run scripts/catalogue.py"
    assert {page.stem for page in FOLDER.glob("*.md")} == {"README", *PACKAGES}
