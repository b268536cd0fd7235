"""A co-simulation file or an SSP package: which FMUs, how they are wired, and for how long they run."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

import pandas as pd
from pydantic import BeforeValidator, Field, ValidationError, model_validator

from heliostore.errors import InputError
from heliostore.files.messages import explain
from heliostore.files.parameter_file import flattened
from heliostore.files.section import FilePath, Section
from heliostore.files.toml_file import read_toml
from heliostore.fmi.export import build_fmu
from heliostore.fmi.export.catalogue import Catalogue
from heliostore.fmi.ssp import Component, System, read_ssp, ssp_bytes
from heliostore.fmi.tailor import DefaultExperiment, InputTable
from heliostore.simulation.scenario.checking import check_format_version
from heliostore.studies.experiments.feed import Feed, even_grid
from heliostore.studies.experiments.single import DEFAULT_INTERVALS

S = TypeVar("S", bound=Section)


def _by_dotted_name(table: Any) -> Any:
    """TOML reads `pv.v = ...` as a table within a table; here it is one name, quoted or not."""
    if not isinstance(table, dict):
        return table
    values = {}
    for name, value in flattened(table):
        if name in values:
            raise ValueError(f"{name} is given twice; keep one")
        values[name] = value
    return values


Flattened = BeforeValidator(_by_dotted_name)


class FmuSection(Section):
    file: FilePath | None = None
    model: str | None = None
    package: FilePath | None = None
    redeclare: Annotated[dict[str, str], Flattened] = Field(default_factory=dict)
    parameters: Annotated[dict[str, Any], Flattened] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _has_one_origin(self) -> Self:
        if bool(self.file) == bool(self.model) or (self.file and (self.package or self.redeclare)):
            raise ValueError(
                "give either file (an FMU), or model (a Modelica class) with its package and redeclare"
            )
        return self

    def path(self, exporter: str) -> Path:
        if self.file:
            return Path(self.file)
        catalogue = Catalogue([Path(self.package)] if self.package else [])
        return build_fmu(catalogue.model(str(self.model), self.redeclare), exporter)


class CoSimulationFile(Section):
    format_version: Literal[1] = 1
    stop_s: float = Field(gt=0)
    step_s: float = Field(gt=0)
    tolerance: float = Field(1e-6, gt=0, lt=1)
    record: tuple[str, ...] = ()
    input_file: FilePath | None = None
    fmus: dict[str, dict[str, Any]] = Field(min_length=1)
    inputs: Annotated[dict[str, Any], Flattened] = Field(default_factory=dict)
    connections: Annotated[dict[str, str], Flattened] = Field(default_factory=dict)


class CoSimulation:
    def __init__(self, path: Path, exporter: str = "builtin") -> None:
        inputs: dict[str, Any]
        if path.suffix.lower() in (".ssp", ".ssd"):
            self._system, inputs, file = read_ssp(path), {}, None
        else:
            self._system, inputs, file = _read_toml(path, exporter)
        self._master = self._system.master()
        headers = {name: value for name, value in inputs.items() if isinstance(value, str)}
        held = {name: value for name, value in inputs.items() if name not in headers}
        self._feed = Feed(self._master.free_inputs(), held, file, headers)
        self.notes = [*self._system.notes, *self._feed.notes, *self._master.notes(self._feed.names)]

    def run(self, stop: float | None = None, step: float | None = None) -> pd.DataFrame:
        experiment = self._experiment(stop, step)
        start = experiment.start or 0.0
        if experiment.stop is None:
            raise InputError("The package has no stop time. Give --stop in seconds.")
        grid = even_grid(
            start, experiment.stop, experiment.step or (experiment.stop - start) / DEFAULT_INTERVALS
        )
        record = self._system.record or self._master.names("output")
        results = pd.DataFrame(
            self._master.run(grid, self._feed.at(grid), record, experiment.tolerance or 1e-6)
        )
        return results.set_axis(pd.Index(grid[: len(results)], name="time"))

    def as_ssp(self, stop: float | None = None, step: float | None = None) -> bytes:
        """Held inputs become start values, and the file of inputs one more FMU."""
        feed, values = self._feed, {part.name: dict(part.values) for part in self._system.components}
        for name, value in feed.held.items():
            port = self._master.free_input(name, value)
            values[port.member.name][port.name] = value
        components = [replace(part, values=values[part.name]) for part in self._system.components]
        record = self._system.record or self._master.names("output")
        system = replace(
            self._system, components=components, experiment=self._experiment(stop, step), record=record
        )
        return ssp_bytes(system, None if feed.times is None else InputTable(feed.times, feed.columns))

    def _experiment(self, stop: float | None, step: float | None) -> DefaultExperiment:
        own = self._system.experiment
        return replace(own, stop=own.stop if stop is None else stop, step=own.step if step is None else step)


def _read_toml(path: Path, exporter: str) -> tuple[System, dict[str, Any], Path | None]:
    """The system, its table `inputs`, and its file of inputs."""
    document = read_toml(path, "co-simulation file", "Check the path.")
    check_format_version(document, str(path))
    settings = _checked(CoSimulationFile, document, path, str(path))
    components = []
    for name, table in settings.fmus.items():
        if not name.isidentifier():
            raise InputError(f"{path}: name an FMU with letters, digits and underscores, not {name!r}.")
        section = _checked(FmuSection, table, path, f"{path}, [fmus.{name}]")
        components.append(Component(name, section.path(exporter), section.parameters))
    experiment = DefaultExperiment(settings.stop_s, settings.step_s, settings.tolerance)
    system = System(path.stem, components, settings.connections, experiment, settings.record)
    return system, settings.inputs, Path(settings.input_file) if settings.input_file else None


def _checked(section: type[S], table: dict[str, Any], path: Path, origin: str) -> S:
    try:
        return section.model_validate(table, context={"folder": path.absolute().parent})
    except ValidationError as error:
        raise InputError(explain(error, section, origin)) from None
