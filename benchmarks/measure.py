"""Timing that a busy machine disturbs as little as possible."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
HOME = EXAMPLES / "offgrid-home.toml"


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
        return f"{bound}, {'met' if is_met else 'MISSED'}"


def best_seconds(contenders: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The shortest wall time of each. They take turns, so that all see the same machine."""
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, contender in contenders.items():
            start = time.perf_counter()
            contender()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def command(*arguments: object, **environment: str) -> float:
    """Run `heliostore`, and return the peak memory of its largest process in MB."""
    line = [sys.executable, "-m", "heliostore", *map(str, arguments)]
    process = subprocess.Popen(line, env=os.environ | environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, line)
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
