"""A simulation packed for a machine that has none of its files."""

import pickle
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from heliostore.errors import HeliostoreError
from heliostore.files import cache_folder, write_files
from heliostore.simulation.export_record import root_of
from heliostore.simulation.result import Result
from heliostore.simulation.running import Simulation
from heliostore.studies.batch.input_files import InputFiles, Named, contents, digest_of
from heliostore.studies.batch.outcome import Case, choices_in


class Shipment:
    """Carries the FMUs and input files that the cases need, and stands in for the simulation on arrival."""

    def __init__(self, simulation: Simulation, cases: Iterable[Case]) -> None:
        input_files = InputFiles(simulation.scenario)
        self._named: dict[str, Named] = {}
        for case in cases:
            if choices_in(case) not in self._named:
                with suppress(HeliostoreError):  # the case will fail again where it runs, and become a row
                    simulation.prepare(case)
                    self._named[choices_in(case)] = input_files.of(case)
        paths = {path for named in self._named.values() for paths in named.values() for path in paths}
        self._files = {path: contents(path) for path in paths}
        self._packed = pickle.dumps(simulation)  # with its FMUs; only the worker processes open it

    def prepare(self, case: Case) -> None:
        self._simulation.prepare(self._with_received_files(case))

    def run(self, case: Case) -> Result:
        return self._simulation.run(self._with_received_files(case))

    @cached_property
    def _simulation(self) -> Simulation:
        return pickle.loads(self._packed)

    @cached_property
    def _moved(self) -> dict[str, str]:
        """Where each file is now, if its own path does not hold it on this machine."""
        return {
            path: str(_received(files) / root_of(path).name)
            for path, files in self._files.items()
            if contents(path) != files
        }

    def _with_received_files(self, case: Case) -> Case:
        moved: dict[str, Any] = {}
        for key, paths in self._named.get(choices_in(case), {}).items():
            if not self._moved.keys().isdisjoint(paths):
                here = [self._moved.get(path, path) for path in paths]
                moved[key] = here if len(here) > 1 else here[0]
        return {**case, **moved}


def _received(files: Mapping[str, bytes]) -> Path:
    folder = cache_folder() / "received" / digest_of(files)
    write_files({folder / name: content for name, content in files.items() if not (folder / name).exists()})
    return folder
