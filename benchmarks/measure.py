"""Timing that a busy machine disturbs as little as possible."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
HOME = EXAMPLES / "offgrid-home.toml"
# A child starts with its parent's peak memory, so a small launcher stands between it and the benchmark.
_LAUNCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def target(self) -> str:
        if self.at_least is None and self.at_most is None:
            return ""
        is_met = (self.at_least or 0) <= self.value <= (self.at_most or self.value)
        bound = f"≥ {self.at_least:g}" if self.at_least else f"≤ {self.at_most:g}"
        return f"{bound}, {'met' if is_met else '**missed**'}"


def best_seconds(contenders: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The shortest wall time of each. They take turns, so that all see the same machine."""
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, contender in contenders.items():
            start = time.perf_counter()
            contender()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def _heliostore(arguments: Sequence[object]) -> list[str]:
    return [sys.executable, "-m", "heliostore", *map(str, arguments)]


def command(*arguments: object, **environment: str) -> None:
    subprocess.run(
        _heliostore(arguments), env=os.environ | environment, stdout=subprocess.DEVNULL, check=True
    )


def peak_megabytes(*arguments: object) -> float:
    """The peak memory of the largest process of a command."""
    peak = subprocess.check_output([sys.executable, "-c", _LAUNCHER, *_heliostore(arguments)])
    return int(peak) / (1e6 if sys.platform == "darwin" else 1e3)
