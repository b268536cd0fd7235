"""Finished cases on disk, one JSON line each, so that a sweep can resume.

A line is filed under a digest of all that decides the case's result. After any change to the scenario,
an input file or the models, old lines match nothing; after a change to the grid, they still serve.
"""

import hashlib
import json
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import BinaryIO, get_args

import filelock

from heliostore import __version__
from heliostore.errors import InputError
from heliostore.simulation.running import Simulation
from heliostore.studies.batch.input_files import InputFiles, contents, digest_of
from heliostore.studies.batch.outcome import Case, Outcome, Status

NAME = "journal.jsonl"
SYNC_EVERY_S = 2


class Journal:
    def __init__(self, file: BinaryIO, simulation: Simulation) -> None:
        self._file = file
        self._synced = time.monotonic()
        self._files = InputFiles(simulation.scenario)
        self._file_digest = cache(lambda path: digest_of(contents(path)))
        scenario = simulation.scenario.with_overrides({"name": None})
        build = simulation.fmu.path.parent.name  # the digest of the library and the exporter
        self._common = repr((__version__, build, simulation.runtime, scenario.to_toml(scenario.folder)))
        self._common += simulation._sources.given.digest

    def key(self, case: Case) -> str:
        files = [self._file_digest(path) for paths in self._files.of(case).values() for path in paths]
        return hashlib.sha256(f"{self._common}{sorted(case.items())}{files}".encode()).hexdigest()[:24]

    def read(self) -> Iterator[tuple[str, Outcome]]:
        self._file.seek(0)
        line = b"\n"
        for line in self._file:
            if entry := _entry(line):
                yield entry
        if not line.endswith(b"\n"):  # the last sweep was killed as it wrote
            self._file.write(b"\n")

    def write(self, key: str, outcome: Outcome) -> None:
        self._file.write(json.dumps({"case": key, **outcome._asdict()}).encode() + b"\n")
        self._file.flush()
        if time.monotonic() > self._synced + SYNC_EVERY_S:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()


@contextmanager
def open_journal(folder: Path, simulation: Simulation) -> Iterator[Journal]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with filelock.FileLock(folder / f".{NAME}.lock", timeout=0), (folder / NAME).open("a+b") as file:
            yield Journal(file, simulation)
    except filelock.Timeout:
        raise InputError(
            f"Another sweep is writing to {folder}. Wait for it, or choose another folder."
        ) from None
    except OSError as error:
        raise InputError(
            f"Cannot write {folder / NAME}: {error.strerror or error}. Free some space or choose another "
            "place."
        ) from error


def _entry(line: bytes) -> tuple[str, Outcome] | None:
    """A damaged line counts for nothing, so its case runs again."""
    try:
        fields = json.loads(line)
        key, outcome = fields.pop("case"), Outcome(**fields)
        has_figures = all(isinstance(value, int | float | None) for value in (outcome.summary or {}).values())
        has_texts = all(isinstance(text, str) for text in (key, outcome.error, *outcome.notes))
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
    is_whole = outcome.status in get_args(Status) and (outcome.status == "ok") == bool(outcome.summary)
    return (key, outcome) if has_figures and has_texts and is_whole else None
