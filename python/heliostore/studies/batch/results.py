"""Outcomes as a tidy table, and that table on disk."""

import json
import re
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from heliostore.files import write_files
from heliostore.studies.batch.outcome import Case, Outcome

MOST_NOTES = 30
# A spreadsheet may also start a cell after a semicolon or a tab, whatever the quotes say.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')


class Results:
    """Holds a summary in eight bytes a figure, so that memory hardly grows with the cases."""

    def __init__(self, count: int) -> None:
        self._status = np.full(count, "", object)
        self._error = np.full(count, "", object)
        self._figures: dict[str, np.ndarray] = {}
        self._types: dict[str, set[type]] = {}
        self._layouts: dict[tuple[str, ...], int] = {}
        self._notes: dict[str, tuple[int, int]] = {}

    @property
    def notes(self) -> tuple[str, ...]:
        """The first few different notes of the cases."""
        return tuple(sorted(self._notes, key=self._notes.__getitem__))

    def add(self, row: int, outcome: Outcome) -> None:
        self._status[row], self._error[row] = sys.intern(outcome.status), " ".join(outcome.error.split())
        for place, note in enumerate(outcome.notes):
            self._notes[note] = min((row, place), self._notes.get(note, (row, place)))
            if len(self._notes) > MOST_NOTES:
                del self._notes[max(self._notes, key=self._notes.__getitem__)]
        summary = outcome.summary or {}
        layout = tuple(summary)
        self._layouts[layout] = min(row, self._layouts.get(layout, row))
        for key, value in summary.items():
            if key not in self._figures:
                self._figures[key], self._types[key] = np.full(len(self._status), np.nan), set()
            if value is not None:
                self._figures[key][row] = value
                self._types[key].add(type(value))

    def table(self, cases: Sequence[Case]) -> pd.DataFrame:
        """The varied keys, `status` and `error`, then the summary. Which case ended first changes nothing."""
        keys = dict.fromkeys(key for case in cases for key in case)
        columns: dict[str, Any] = {key: [_cell(case.get(key)) for case in cases] for key in keys}
        columns |= {"status": self._status, "error": self._error}
        for layout in sorted(self._layouts, key=self._layouts.__getitem__):
            columns |= {key: self._column(key) for key in layout if key not in columns}
        columns.pop("format_version", None)
        return pd.DataFrame(columns, copy=False)

    def _column(self, key: str) -> Any:
        values = self._figures[key]
        for kind, with_gaps in ((bool, "boolean"), (int, "Int64")):
            if self._types[key] == {kind}:
                return pd.array(values, dtype=with_gaps) if np.isnan(values).any() else values.astype(kind)
        return values


def write_study(folder: Path, table: pd.DataFrame, others: dict[str, str]) -> list[Path]:
    """Write results.csv and the other files, by name: all of them, or none."""
    files = {folder / "results.csv": partial(_write_csv, table)} | {
        folder / name: others[name] for name in others
    }
    write_files(files)
    return list(files)


def _write_csv(table: pd.DataFrame, path: Path) -> None:
    texts = [name for name in table if not pd.api.types.is_numeric_dtype(table[name])]
    safe = table.assign(**{name: table[name].map(_inert) for name in texts}).rename(columns=_inert)
    safe.to_csv(path, index=False, lineterminator="\n", chunksize=500, errors="replace")


def _cell(value: Any) -> Any:
    return json.dumps(value, default=str) if isinstance(value, list | tuple | dict) else value


def _inert(value: Any) -> Any:
    return _FORMULA.sub(r"\1'", re.sub(r"[\t\r\n]", " ", value)) if isinstance(value, str) else value
