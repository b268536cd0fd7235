"""A co-simulation file: which FMUs, how they are wired, and for how long they run."""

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
from heliostore.fmi.runtime.cosim import Master, Member
from heliostore.simulation.scenario.checking import check_format_version
from heliostore.studies.experiments.feed import Feed, even_grid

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
        document = read_toml(path, "co-simulation file", "Check the path.")
        check_format_version(document, str(path))
        self.settings = _checked(CoSimulationFile, document, path, str(path))
        members = []
        for name, table in self.settings.fmus.items():
            if not name.isidentifier():
                raise InputError(f"{path}: name an FMU with letters, digits and underscores, not {name!r}.")
            section = _checked(FmuSection, table, path, f"{path}, [fmus.{name}]")
            members.append(Member(name, section.path(exporter), section.parameters))
        self._master = Master(members, self.settings.connections)
        headers = {name: value for name, value in self.settings.inputs.items() if isinstance(value, str)}
        held = {name: value for name, value in self.settings.inputs.items() if name not in headers}
        file = Path(self.settings.input_file) if self.settings.input_file else None
        self._feed = Feed(self._master.free_inputs(), held, file, headers)
        self.notes = [*self._feed.notes, *self._master.notes(self._feed.names)]

    def run(self, stop: float | None = None, step: float | None = None) -> pd.DataFrame:
        stop = self.settings.stop_s if stop is None else stop
        grid = even_grid(0.0, stop, self.settings.step_s if step is None else step)
        record = self.settings.record or self._master.names("output")
        results = self._master.run(grid, self._feed.at(grid), record, self.settings.tolerance)
        return pd.DataFrame(results, pd.Index(grid, name="time"))


def _checked(section: type[S], table: dict[str, Any], path: Path, origin: str) -> S:
    try:
        return section.model_validate(table, context={"folder": path.absolute().parent})
    except ValidationError as error:
        raise InputError(explain(error, section, origin)) from None
