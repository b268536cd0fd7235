"""How long a user waits at the command line."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import EXAMPLES, HOME, Figure, best_seconds, command

WARM = ("offgrid-home", "grid-home", "cabin")
_FIRST_COMMAND = "scripts/run examples/offgrid-home.toml"
_BY_HAND = """"$PYTHON" -m venv .venv && .venv/bin/python -m pip install --editable . &&
.venv/bin/heliostore run examples/offgrid-home.toml"""


def commands() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as out:

        def cold_run() -> None:
            with tempfile.TemporaryDirectory() as cache:
                command("run", HOME, "--out", out, HELIOSTORE_CACHE=cache)

        contenders: dict[str, Callable[[], object]] = {
            "pvlib": lambda: subprocess.run([sys.executable, "-c", "import pvlib"], check=True),
            "help": lambda: command("--help"),
            **{name: partial(command, "run", EXAMPLES / f"{name}.toml", "--out", out) for name in WARM},
        }
        seconds = best_seconds(contenders, rounds=8) | best_seconds({"cold": cold_run}, rounds=2)
    yield Figure("`heliostore --help`", seconds["help"], "s")
    yield Figure('`python -c "import pvlib"`', seconds["pvlib"], "s")
    for name in WARM:
        ratio = seconds[name] / seconds["pvlib"]
        yield Figure(f"A warm `run` of {name}.toml with its report, over that", ratio, "×")
    yield Figure(f"`run` of {HOME.name} with an empty cache", seconds["cold"], "s")


def installation() -> Iterator[Figure]:
    """It downloads the libraries twice."""
    with tempfile.TemporaryDirectory() as folder:
        scripts = {"script": _FIRST_COMMAND, "pip": _BY_HAND}
        seconds = best_seconds(
            {
                name: partial(_on_a_new_machine, script, Path(folder, name))
                for name, script in scripts.items()
            },
            rounds=1,
        )
    yield Figure("`scripts/run` in a new checkout, with empty caches", seconds["script"], "s")
    yield Figure("The same, over `venv`, `pip install` and `run`", seconds["script"] / seconds["pip"], "×")


def _on_a_new_machine(script: str, folder: Path) -> None:
    shutil.copytree(EXAMPLES.parent, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "results"))
    caches = {name: str(folder / name) for name in ("PIP_CACHE_DIR", "UV_CACHE_DIR", "HELIOSTORE_CACHE")}
    environment = os.environ | caches | {"PYTHON": os.path.realpath(sys.executable)}
    subprocess.run(["sh", "-c", script], cwd=folder, env=environment, capture_output=True, check=True)
