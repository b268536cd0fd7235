"""Timing that a busy machine disturbs as little as possible."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from heliostore import Simulation

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
HOME, GRID_HOME = EXAMPLES / "offgrid-home.toml", EXAMPLES / "grid-home.toml"
# A child starts with its parent's peak memory, so a small launcher stands between it and the benchmark.
_LAUNCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


class Figure(NamedTuple):
    name: str
    value: float
    unit: str


@dataclass(frozen=True)
class Afresh:
    """A contender that must first be put back as it was, which is not timed."""

    reset: Callable[[], object]
    run: Callable[[], object]

    def __call__(self) -> object:
        return self.run()


def best_seconds(
    contenders: Mapping[str, Callable[[], object]],
    rounds: int,
    clock: Callable[[], float] = time.perf_counter,
) -> dict[str, float]:
    """The shortest time of each. They take turns, so that all see the same machine."""
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, contender in contenders.items():
            if isinstance(contender, Afresh):
                contender.reset()
            start = clock()
            contender()
            best[name] = min(best[name], clock() - start)
    return best


def cpu_seconds(contenders: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """For work that is done in this thread."""
    return best_seconds(contenders, rounds, time.thread_time)


def whole_run(simulation: "Simulation", overrides: Mapping[str, Any] | None = None) -> Afresh:
    """A run with its time series, that recalls nothing of the array from the run before."""
    from heliostore.fmi.runtime.loading import loaded

    notebook = loaded(simulation.prepare(overrides)).notebook()
    assert notebook is not None
    return Afresh(lambda: notebook[:1].fill(0), lambda: simulation.run(overrides).timeseries)


def _heliostore(arguments: Sequence[object]) -> list[str]:
    return [sys.executable, "-m", "heliostore", *map(str, arguments)]


def command(*arguments: object, **environment: str) -> None:
    subprocess.run(_heliostore(arguments), env=os.environ | environment, capture_output=True, check=True)


def peak_megabytes(*arguments: object) -> float:
    """The peak memory of the largest process of a command."""
    peak = subprocess.check_output([sys.executable, "-c", _LAUNCHER, *_heliostore(arguments)])
    return int(peak) / (1e6 if sys.platform == "darwin" else 1e3)
