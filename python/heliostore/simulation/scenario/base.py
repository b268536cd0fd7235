"""A scenario: the keys of every run, and a table for each kind of part."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import BeforeValidator, Field, PrivateAttr, create_model, model_validator

from heliostore.errors import suggestion
from heliostore.files.parameter_file import flattened
from heliostore.files.section import FilePath, Section
from heliostore.fmi.export.model import checked_name
from heliostore.inputs.limits import MAX_YEARS
from heliostore.inputs.sections import WeatherSection
from heliostore.parts.registry import kinds, parts_of
from heliostore.simulation.economics import Economics
from heliostore.simulation.scenario.checking import FORMAT_VERSION
from heliostore.simulation.scenario.overrides import overridden
from heliostore.simulation.scenario.writing import to_toml

# The tables that each named system has even where the file leaves them out.
SYSTEMS = {
    "stand-alone": (),
    "hydrogen-hybrid": ("electrolyser", "fuel_cell"),
    "grid-plant": ("plant", "forecast"),
}
PART_TABLES = {name: table for kind in kinds() for name, table in kind.tables.items()}


def _by_flat_name(table: Any) -> Any:
    """TOML reads `battery.R = 1` as nested tables; an FMU knows the dotted name."""
    return dict(flattened(table)) if isinstance(table, dict) else table


def _listed(paths: Any) -> Any:
    return (paths,) if isinstance(paths, str) else paths


class _Run(Section):
    format_version: int = Field(FORMAT_VERSION, ge=1, le=FORMAT_VERSION, description="Of this file")
    name: str = Field(
        "Scenario", max_length=200, coerce_numbers_to_str=True, description="Title of the report"
    )
    system: str = Field("stand-alone", description='Only for "grid-plant", or a Modelica class of your own')
    package: Annotated[tuple[FilePath, ...] | None, BeforeValidator(_listed)] = Field(
        None, min_length=1, description="The .mo file or folder of that class, or a list of them"
    )
    years: int | None = Field(None, ge=1, le=MAX_YEARS, description="By default, as long as the weather")
    tolerance: float | None = Field(None, ge=1e-10, le=1e-2, description="Relative tolerance of the solver")
    weather: WeatherSection


if TYPE_CHECKING:

    class _Parts(_Run):
        def __getattr__(self, table: str) -> Any: ...

else:
    _Parts = create_model("_Parts", __base__=_Run, **PART_TABLES)


class Scenario(_Parts):
    """A checked, immutable scenario."""

    economics: Economics = Field(default_factory=Economics)
    parameters: Annotated[dict[str, float | int | bool], BeforeValidator(_by_flat_name)] = Field(
        {}, description="Modelica parameters by name, in SI units; they win over the other keys"
    )

    _folder: Path = PrivateAttr(default_factory=Path.cwd)

    def model_post_init(self, context: Any) -> None:
        if context:
            self._folder = context["folder"]

    @model_validator(mode="before")
    @classmethod
    def _of_a_known_system(cls, document: Any) -> Any:
        if not isinstance(document, dict):
            return document
        name = document.get("system", "stand-alone")
        if isinstance(name, str) and name in SYSTEMS:
            if "package" in document:
                raise ValueError(f"package holds a class of your own, so system should name it, not {name!r}")
            return {table: {} for table in SYSTEMS[name]} | document
        if not isinstance(name, str) or "package" not in document:
            raise ValueError(
                f"Unknown system {name!r}.{suggestion(str(name), SYSTEMS)} Choose {', '.join(SYSTEMS)}, "
                'or name a Modelica class and add package = "path/to/its/package".'
            )
        checked_name(name)
        return document

    @model_validator(mode="after")
    def _can_work(self) -> Self:
        for kind in kinds():
            kind.check_tables(self)
        parts = parts_of(self)
        for part in parts:
            part.check()
        if self.package is None:
            if not any(part.takes for part in parts):
                raise ValueError("the table [load] is missing, and nothing else takes the power")
            if not any(part.gives for part in parts):
                raise ValueError("nothing supplies the power. Add [pv], [wind], [generator] or [grid]")
        return self

    @property
    def folder(self) -> Path:
        """Where relative paths start."""
        return self._folder

    def with_overrides(self, overrides: Mapping[str, Any] | None) -> "Scenario":
        """A copy with other values for dotted keys such as `pv.parallel`. None removes a key."""
        return overridden(self, self.folder, overrides) if overrides else self

    def to_toml(self, folder: str | Path | None = None) -> str:
        """The keys that were given, as a file for `folder`; without one, paths are absolute."""
        return to_toml(self, folder)
