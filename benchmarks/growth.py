"""How time and memory grow with years, samples, cases and cores."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import heliostore
from benchmarks.measure import HOME, Figure, best_seconds, command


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
            runs = {str(k): partial(simulation.run, override) for k, override in enumerate(overrides)}
            short, long = best_seconds(runs, rounds=5).values()
            yield Figure(f"Time for ten times the {name}", long / short, "times", at_most=12)
        settings = [f"--set={key}={value}" for key, value in loads[1].items()]
        peak = command("run", HOME, *settings, "--out", Path(scratch) / "out")
        yield Figure("Peak memory of `run` for a year at one minute", peak, "MB", at_most=1000)


def _sweep(cases: int, jobs: int) -> float:
    varied = ("--vary=pv.parallel=3:12:10", f"--vary=battery.capacity_ah=40:300:{cases // 10}")
    with tempfile.TemporaryDirectory() as scratch:
        return command("sweep", HOME, *varied, "--jobs", jobs, "--out", scratch, "--no-report")


def sweep() -> Iterator[Figure]:
    heliostore.prepare(HOME)
    two, one = best_seconds(
        {f"{jobs} jobs": partial(_sweep, 1000, jobs) for jobs in (2, 1)}, rounds=2
    ).values()
    yield Figure("`sweep` of 1,000 design-years on two cores, start-up included", two, "s", at_most=30)
    yield Figure(f"One core ({one:.1f} s) over that", one / two, "times", at_least=1.7)
    few, many = _sweep(500, 2), _sweep(5000, 2)
    yield Figure(
        f"Peak memory at 5,000 cases over that at 500 ({few:.0f} MB)", many / few, "times", at_most=1.1
    )
