"""One simulation beside other tools, each fed the same sun and load, with its inputs already read."""

from collections.abc import Callable, Iterator

import microgrids
import numpy as np
from PySAM import Battery

import heliostore
from benchmarks.measure import EXAMPLES, HOME, Figure, best_seconds
from heliostore.fmi.export.openmodelica import find_omc


def pysam_battery(pv_kw: np.ndarray, load_kw: np.ndarray, years: int) -> Callable[[], object]:
    """PySAM's residential battery as it ships, with the powers scaled to suit it."""
    peer = Battery.default("CustomGenerationBatteryResidential")
    for name, value in {
        "analysis_period": years,
        "system_use_lifetime_output": int(years > 1),
        "batt_replacement_option": int(years > 1),
        "gen": np.tile(5 * pv_kw / pv_kw.max(), years).tolist(),
        "load": (0.6 * load_kw / load_kw.mean()).tolist(),
    }.items():
        peer.value(name, value)
    return peer.execute


def _microgrids(suns: np.ndarray, load_kw: np.ndarray) -> Callable[[], object]:
    return microgrids.Microgrid(
        microgrids.Project(25, 0.05, 1.0),
        load_kw,
        microgrids.DispatchableGenerator(0.1, 0, 0.24, 1, 400, 0.02, 15_000),
        microgrids.Battery(3.3, 350, 10, 15, 3000, 1, 1, 0.05),
        {"pv": microgrids.Photovoltaic(0.55, suns, 1200, 20, 25, 1)},
    ).simulate


def _largest_energy_error(simulation: heliostore.Simulation) -> float:
    default, converged = simulation.run().summary, simulation.run({"tolerance": 1e-8}).summary
    energies = [key for key, value in converged.items() if key.endswith("_kwh") and value]
    return 100 * max(abs(default[key] / converged[key] - 1) for key in energies)


def year() -> Iterator[Figure]:
    simulation = heliostore.prepare(HOME)
    series = simulation.run().timeseries
    pv_kw, load_kw = (series[name].to_numpy() / 1000 for name in ("pv_available_w", "load_w"))
    contenders = {
        "Heliostore": lambda: simulation.run().timeseries,
        "PySAM": pysam_battery(pv_kw, load_kw, 1),
        "Microgrids.py": _microgrids(series["poa_w_m2"].to_numpy() / 1000, load_kw),
    }
    seconds = best_seconds(contenders, rounds=25)
    if find_omc():
        stepped = heliostore.prepare(HOME, exporter="openmodelica", runtime="fmpy")
        seconds |= best_seconds({"OpenModelica stepped from Python": stepped.run}, rounds=2)
    ours = seconds.pop("Heliostore")
    yield Figure("A year of the off-grid home, with its time series", 1e3 * ours, "ms")
    targets = {"PySAM": 5, "OpenModelica stepped from Python": 10}
    for peer, theirs in seconds.items():
        yield Figure(f"{peer} ({1e3 * theirs:.0f} ms) over that", theirs / ours, "times", targets.get(peer))
    yield Figure("Its largest energy error against 1e-8", _largest_energy_error(simulation), "%", at_most=0.1)


def plant() -> Iterator[Figure]:
    simulation = heliostore.prepare(EXAMPLES / "grid-plant.toml")
    pv_kw = simulation.run().timeseries["pv_available_w"].to_numpy()[:8760] / 1000
    contenders = {
        "ours": lambda: simulation.run().timeseries,
        "PySAM": pysam_battery(pv_kw, np.ones(8760), 20),
    }
    ours, theirs = best_seconds(contenders, rounds=5).values()
    yield Figure("20 years of the grid plant with `map`, with its time series", 1e3 * ours, "ms")
    yield Figure(f"20 years of PySAM ({1e3 * theirs:.0f} ms) over that", theirs / ours, "times", at_least=10)
