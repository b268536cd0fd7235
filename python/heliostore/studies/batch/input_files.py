"""The files that a scenario and its cases name."""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from heliostore.errors import InputError
from heliostore.files.section import ResolvedPath, given
from heliostore.fmi.export.model import modelica_files
from heliostore.inputs.limits import MAX_FILE_BYTES
from heliostore.simulation.export_record import FILE, root_of
from heliostore.simulation.scenario.base import Scenario
from heliostore.studies.batch.outcome import Case, choices_in

Named = dict[str, tuple[str, ...]]


class InputFiles:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._by_choices: dict[str, Named] = {}

    def of(self, case: Case) -> Named:
        """Paths by dotted key; none for a case that the scenario refuses."""
        known = choices_in(case)
        if known not in self._by_choices:
            try:
                self._by_choices[known] = dict(_paths(self._scenario.with_overrides(case)))
            except InputError:
                return {}
        return self._by_choices[known]


def digest_of(files: Mapping[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name, content in files.items():
        digest.update(repr(name).encode() + hashlib.sha256(content).digest())
    return digest.hexdigest()[:24]


def contents(path: str) -> dict[str, bytes]:
    """A file, or the sources of a Modelica package, by their paths from its parent folder."""
    root = root_of(path)
    try:
        return {
            file.relative_to(root.parent).as_posix(): file.read_bytes()
            for file in (*modelica_files(root), root / FILE)
            if file.is_file() and file.stat().st_size <= MAX_FILE_BYTES
        }
    except OSError:  # the run that needs the file says what is wrong with it
        return {}


def _paths(table: Any, prefix: str = "") -> Iterator[tuple[str, tuple[str, ...]]]:
    for name, value in (given(table) if isinstance(table, BaseModel) else table).items():
        values = value if isinstance(value, tuple) else (value,)
        if isinstance(value, BaseModel | Mapping):
            yield from _paths(value, f"{prefix}{name}.")
        elif values and isinstance(values[0], BaseModel):
            for place, one in enumerate(values, start=1):
                yield from _paths(one, f"{prefix}{name}.{place}.")
        elif values and isinstance(values[0], ResolvedPath):
            yield prefix + name, tuple(map(str, values))
