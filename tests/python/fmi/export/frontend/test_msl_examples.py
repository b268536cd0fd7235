"""Each example of four packages of the standard library is refused, or runs as in omc's own simulator."""

import numpy as np
import pandas as pd
import pytest

from heliostore import Fmu, HeliostoreError, Model, build_fmu
from heliostore.fmi.export import export_notes, openmodelica
from heliostore.fmi.export.openmodelica.exporter import ask
from heliostore.fmi.export.outline import Library

PACKAGES = ("Thermal.HeatTransfer", "Electrical.Batteries", "Blocks", "Electrical.Analog")
CHAOTIC = {"ChuaCircuit": 0.15}
"""The share of the run over which two solvers can agree."""
PULSES = {
    "ShowLogicalSources": ("sample.y",),  # true for an instant, which is that of a row
    "SimpleTriacCircuit": ("trapezoidCurrent.", "simpleTriac.g.i"),  # omc's rows show 7 us pulses as 20 us
}


def examples():
    msl = openmodelica.find_msl()
    library = Library([msl] if msl else [])
    packages = filter(None, (library.find(f"Modelica.{name}.Examples") for name in PACKAGES))
    classes = (found for package in packages for found in library.walk(package))
    stops = {found.name: found.annotation.get("experiment.StopTime") for found in classes}
    return {name: stop for name, stop in stops.items() if isinstance(stop, float)}


def reference(name, stop, folder):
    options = f'stopTime={stop}, numberOfIntervals=200, tolerance=1e-8, outputFormat="csv", cflags="-O0"'
    ask([f'simulate({name}, {options}, fileNamePrefix="r", simflags="-noEventEmit")'], folder)
    return pd.read_csv(folder / "r_res.csv").drop_duplicates("time")


def differing(fmu, expected):
    """Variables that are off by 1 % of their range in over 5 % of the rows; a row may fall on an event."""
    names = [name for name in expected.columns[1:] if name in fmu.variables]
    found = fmu.simulate(expected["time"].to_numpy(), outputs=names, tolerance=1e-8)
    limits = {name: 0.01 * np.ptp(expected[name]) + 1e-6 * (1 + expected[name].abs().max()) for name in names}
    return [name for name in names if np.mean(np.abs(found[name] - expected[name]) > limits[name]) > 0.05]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "stop"), examples().items())
def test_example(name, stop, omc_front_end, tmp_path):
    (tmp_path / "Mine.mo").write_text(f"model Mine extends {name}; end Mine;")
    example = name.rpartition(".")[2]
    try:
        path = build_fmu(Model("Mine", (tmp_path / "Mine.mo",)))
        wrong = differing(Fmu(path), reference(name, stop * CHAOTIC.get(example, 1), tmp_path))
    except HeliostoreError as error:
        pytest.skip(f"it ends with a message: {error}")
    assert [one for one in wrong if not one.startswith(PULSES.get(example, ()))] == [], export_notes(path)
