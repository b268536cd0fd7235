"""Running the suites and the measured sets."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from heliostore.errors import InputError, SimulationError, suggestion
from heliostore.validation.check import Finding, Suite
from heliostore.validation.measured import MEASURED_SETS
from heliostore.validation.suites import all_suites

_DATA_FOLDERS = ("hydrogen", "leadacid", "liion", "pv")


def findings(data: Path | None = None, only: Sequence[str] = ()) -> Iterator[tuple[str, Finding]]:
    """Each finding by its name, as it is made. `only` keeps the names that contain one of its words."""
    jobs: dict[str, Callable[[], Finding]] = {}
    if data is not None:
        if lacking := [name for name in _DATA_FOLDERS if not (data / name).is_dir()]:
            raise InputError(
                f"{data} has no folder {', '.join(lacking)}. Point --data at the measured sets, "
                "laid out as docs/calibration.md describes."
            )
        jobs |= {f"measured.{name}": partial(study, data) for name, study in MEASURED_SETS.items()}
    jobs |= {name: partial(_of_suite, suite) for name, suite in all_suites().items()}
    for word in only:
        if not any(word in name for name in jobs):
            raise InputError(
                f"No checks are named {word!r}.{suggestion(word, jobs)} There are {', '.join(jobs)}."
            )
    for name, job in jobs.items():
        if not only or any(word in name for word in only):
            try:
                yield name, job()
            except SimulationError as error:
                yield name, Finding(name, "", remark=f"The simulation failed: {error}", is_error=True)


def _of_suite(suite: Suite) -> Finding:
    if suite.needs and find_spec(suite.needs) is None:
        remark = f"Not run: {suite.needs} is not installed (pip install 'heliostore[peers]')."
        return Finding(suite.title, suite.source, remark=remark)
    return Finding(suite.title, suite.source, list(suite.run()))
