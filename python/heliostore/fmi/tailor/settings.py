"""What a built-in FMU reads when it is instantiated. The exporter's `c/settings.h` gives the format."""

import hashlib
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError

SETTINGS = "resources/settings.bin"
BARE_ENDING = "000000000000}"
_GUID_ROOM = 40


@dataclass(frozen=True)
class DefaultExperiment:
    """How to run, for an importer that is told nothing else. Times are in seconds; None leaves one open."""

    stop: float | None = None
    step: float | None = None
    tolerance: float | None = None
    start: float | None = None

    def __post_init__(self) -> None:
        if self.tolerance is not None and not 0 < self.tolerance < 1:
            raise InputError(f"The tolerance must lie between 0 and 1, not at {self.tolerance:g}.")
        if self.step is not None and not 0 < self.step < math.inf:
            raise InputError(f"The step must be a positive number of seconds, not {self.step:g}.")
        if self.stop is not None and not (self.start or 0) < self.stop < math.inf:
            raise InputError(f"The stop time must be finite and later than the start, not {self.stop:g} s.")


@dataclass(frozen=True)
class InputTable:
    """Inputs by name: one number, or one for each time. A row holds until the next, and the last for ever."""

    times: ArrayLike
    columns: Mapping[str, ArrayLike]


def settings_file(
    bare_guid: str,
    tolerance: float,
    values: Mapping[int, float],
    times: np.ndarray,
    columns: Mapping[int, np.ndarray],
) -> tuple[str, bytes]:
    """The GUID of an FMU with these settings, and their file. The keys are value references."""
    header = [tolerance, len(values), len(columns), times.size]
    parts: list[ArrayLike] = [header, np.ravel(list(values.items())), list(columns), times, *columns.values()]
    numbers = np.concatenate(parts, dtype="<f8").tobytes()
    guid = f"{bare_guid.removesuffix(BARE_ENDING)}{hashlib.sha256(numbers).hexdigest()[:12]}}}"
    return guid, guid.encode().ljust(_GUID_ROOM, b"\0") + numbers
