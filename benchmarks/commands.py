"""How long a user waits at the command line."""

import tempfile
from collections.abc import Iterator

from benchmarks.measure import HOME, Figure, best_seconds, command


def commands() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as out:

        def cold_run() -> None:
            with tempfile.TemporaryDirectory() as cache:
                command("run", HOME, "--out", out, HELIOSTORE_CACHE=cache)

        contenders = {
            "help": lambda: command("--help"),
            "warm": lambda: command("run", HOME, "--out", out),
            "cold": cold_run,
        }
        seconds = best_seconds(contenders, rounds=3)
    yield Figure("`heliostore --help`", seconds["help"], "s", at_most=0.3)
    yield Figure("`heliostore run` with its report, FMU cached", seconds["warm"], "s", at_most=4)
    yield Figure("The same with an empty cache", seconds["cold"], "s", at_most=15)
