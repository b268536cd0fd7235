"""How time and memory grow with years, samples, parts, cases and cores."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import heliostore
from benchmarks.measure import (
    GRID_HOME,
    HOME,
    Figure,
    best_seconds,
    command,
    cpu_seconds,
    peak_megabytes,
    whole_run,
)


def _write_load(file: Path, minutes: int) -> dict[str, object]:
    """A load that changes at every sample, so that no step is free."""
    stamps = pd.date_range("2023-01-01", "2024-01-01", freq=f"{minutes}min", inclusive="left", name="time")
    watts = np.random.default_rng(0).uniform(10, 57, len(stamps)).round(1)
    pd.DataFrame({"load_w": watts}, index=stamps).to_csv(file)
    return {"load.file": str(file), "load.unit": "W"}


def length() -> Iterator[Figure]:
    simulation = heliostore.prepare(HOME)
    with tempfile.TemporaryDirectory() as scratch:
        loads = {minutes: _write_load(Path(scratch) / f"{minutes}.csv", minutes) for minutes in (10, 1)}
        pairs: dict[str, list[dict[str, object]]] = {
            "years (2 to 20)": [{"years": 2}, {"years": 20}],
            "samples (10 min to 1 min)": [*loads.values()],
        }
        for name, overrides in pairs.items():
            runs = {str(k): whole_run(simulation, override) for k, override in enumerate(overrides)}
            short, long = cpu_seconds(runs, rounds=5).values()
            yield Figure(f"Time for ten times the {name}", long / short, "times")
        settings = [f"--set={key}={value}" for key, value in loads[1].items()]
        peak = peak_megabytes("run", HOME, *settings, "--out", Path(scratch) / "out")
        yield Figure("Peak memory of `run` for a year at one minute", peak, "MB")


def parts() -> Iterator[Figure]:
    """The same kilowatts on ever more roofs, each with its own converter and its own light."""
    scenario = heliostore.load_scenario(GRID_HOME)
    runs = {}
    for count in (1, 4, 16):
        roofs = [
            {"rated_w": 4400 / count, "tilt": 30, "azimuth": 180 + 5 * k, "losses": 0.08}
            for k in range(count)
        ]
        runs[str(count)] = whole_run(heliostore.prepare(scenario.with_overrides({"pv": roofs})))
    one, four, sixteen = cpu_seconds(runs, rounds=10).values()
    yield Figure("Time for each further array, from 1 to 4", 1e3 * (four - one) / 3, "ms")
    yield Figure("The same from 4 to 16", 1e3 * (sixteen - four) / 12, "ms")


def _sweep_command(measure: Callable[..., Any], cases: int, jobs: int) -> Any:
    varied = ("--vary=pv.parallel=3:12:10", f"--vary=battery.capacity_ah=40:300:{cases // 10}")
    with tempfile.TemporaryDirectory() as scratch:
        return measure("sweep", HOME, *varied, "--jobs", jobs, "--out", scratch, "--no-report")


def sweep() -> Iterator[Figure]:
    grid = {"pv.parallel": range(3, 13), "battery.capacity_ah": np.linspace(40, 300, 100)}
    ways: dict[str, Callable[..., object]] = {
        "`heliostore.sweep`": partial(heliostore.sweep, heliostore.prepare(HOME), grid, progress=False),
        "the `sweep` command": partial(_sweep_command, command, 1000),
    }
    for name, way in ways.items():
        two, one = best_seconds({str(jobs): partial(way, jobs=jobs) for jobs in (2, 1)}, rounds=2).values()
        yield Figure(f"1,000 design-years on two cores with {name}", two, "s")
        yield Figure(f"One core ({one:.1f} s) over that", one / two, "times")
    simulation = heliostore.prepare(GRID_HOME)
    sweeps = {
        str(cases): partial(
            heliostore.sweep,
            simulation,
            {"battery.capacity_kwh": np.linspace(2, 20, cases)},
            jobs=1,
            progress=False,
        )
        for cases in (20, 200, 2000)
    }
    least, some, most = best_seconds(sweeps, rounds=2).values()
    yield Figure("Time for each further case of a sweep, from 20 to 200", 1e3 * (some - least) / 180, "ms")
    yield Figure("The same from 200 to 2,000", 1e3 * (most - some) / 1800, "ms")
    few, many = (_sweep_command(peak_megabytes, cases, 2) for cases in (500, 5000))
    yield Figure(f"Peak memory at 5,000 cases over that at 500 ({few:.0f} MB)", many / few, "times")
