"""A run's time series as CSV. A table's own writer takes ten times as long as the simulation."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from heliostore.inputs.timeline import Timeline
from heliostore.parts.trace import Labelled

_ROWS_AT_ONCE = 20_000


def write_series(path: Path, timeline: Timeline, columns: Mapping[str, np.ndarray | Labelled]) -> None:
    offset = timeline.start.isoformat()[-6:]
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(",".join(map(_quoted, ("time", *columns))) + "\n")
        for first in range(0, len(timeline), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            stamps = [stamp + offset for stamp in np.datetime_as_string(timeline.stamps[rows]).tolist()]
            cells = (_cells(column, rows) for column in columns.values())
            file.write("\n".join(map(",".join, zip(stamps, *cells, strict=True))) + "\n")


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if {*name} & {*',"\n'} else name


def _cells(column: np.ndarray | Labelled, rows: slice) -> list[str]:
    if isinstance(column, Labelled):
        texts, codes = list(column.labels), column.codes[rows]
    else:  # most values recur, and each is formatted once
        values, codes = np.unique(column[rows] + 0.0, return_inverse=True)
        texts = ("%.7g," * len(values) % tuple(values.tolist())).replace("nan", "").split(",")
    return np.array(texts, object)[codes].tolist()
