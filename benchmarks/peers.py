"""One simulation beside other tools that do the same job, each with its inputs already read."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import heliostore
from benchmarks.measure import EXAMPLES, GRID_HOME, HOME, Figure, cpu_seconds, whole_run
from benchmarks.other_tools import PySam, microgrids_py
from heliostore.fmi.export.openmodelica import find_omc
from heliostore.parts.battery.catalogue import MODELS


def year() -> Iterator[Figure]:
    for file, name in ((GRID_HOME, "the LFP grid home"), (HOME, "the lead-acid off-grid home")):
        simulation = heliostore.prepare(file)
        result = simulation.run()
        peer = PySam(simulation, result.timeseries)
        ours, theirs = cpu_seconds(
            {"ours": whole_run(simulation), "PySAM": peer.contender}, rounds=100
        ).values()
        yield Figure(f"A year of {name}, with its time series", 1e3 * ours, "ms")
        yield Figure(f"PySAM ({1e3 * theirs:.0f} ms) over that", theirs / ours, "times")
        work = peer.discharged_kwh / result.summary["battery_discharge_kwh"]
        yield Figure("The energy that PySAM's battery gives, over ours", work, "times")
    if find_omc():
        stepped = heliostore.prepare(HOME, exporter="openmodelica", runtime="fmpy")
        (theirs,) = cpu_seconds({"omc": stepped.run}, rounds=1).values()
        yield Figure(
            f"OpenModelica stepped from Python ({theirs:.1f} s) over our year", theirs / ours, "times"
        )


def models() -> Iterator[Figure]:
    """Each in the grid home, as LFP if it can be, and beside PySAM's battery of the same chemistry."""
    scenario = heliostore.load_scenario(GRID_HOME)
    for name, model in MODELS.items():
        chemistry = "lfp" if "lfp" in model.records else None
        overrides = {"battery.model": name, "battery.chemistry": chemistry}
        simulation = heliostore.prepare(scenario.with_overrides(overrides))
        peer = PySam(simulation, simulation.run().timeseries)
        ours, theirs = cpu_seconds(
            {"ours": whole_run(simulation), "PySAM": peer.contender}, rounds=3
        ).values()
        yield Figure(f"PySAM over a year with `{name}` ({1e3 * ours:.0f} ms)", theirs / ours, "times")


def case() -> Iterator[Figure]:
    simulation = heliostore.prepare(GRID_HOME)
    sizes = {
        str(kwh): partial(simulation.summary, {"battery.capacity_kwh": kwh}) for kwh in (2, 5, 8, 12, 20)
    }
    peer = microgrids_py(simulation, simulation.run().timeseries)
    seconds = cpu_seconds(sizes | {"peer": peer.simulate}, rounds=100)
    theirs, ours = seconds.pop("peer"), float(np.mean(list(seconds.values())))
    yield Figure("A case of a sweep over the grid home's battery, from 2 to 20 kWh", 1e3 * ours, "ms")
    yield Figure(f"A year of Microgrids.py ({1e3 * theirs:.1f} ms) over that", theirs / ours, "times")


def plant() -> Iterator[Figure]:
    """PySAM has no commitment to follow, so its battery flattens the plant's output toward the mean."""
    simulation = heliostore.prepare(EXAMPLES / "grid-plant.toml")
    series = simulation.run().timeseries
    peer = PySam(simulation, series, np.full(8760, series["pv_available_w"].mean()))
    ours, theirs = cpu_seconds({"ours": whole_run(simulation), "PySAM": peer.contender}, rounds=3).values()
    yield Figure("20 years of the grid plant with `map`, with its time series", 1e3 * ours, "ms")
    yield Figure(f"20 years of PySAM ({1e3 * theirs:.0f} ms) over that", theirs / ours, "times")
