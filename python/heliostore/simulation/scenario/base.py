"""What every scenario holds, whatever its kind of system."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PrivateAttr

from heliostore.files.parameter_file import flattened
from heliostore.files.section import Section
from heliostore.inputs.limits import MAX_YEARS
from heliostore.inputs.sections import LoadSection, WeatherSection
from heliostore.parts.battery import BatterySection
from heliostore.parts.pv import PVSection
from heliostore.simulation.economics import Economics

FORMAT_VERSION = 1


class Load(LoadSection):
    def superseded_by(self, key: str) -> tuple[str, ...]:
        if key not in ("file", "hourly_w"):
            return ()
        is_flat = self.file is None and self.hourly_w is None
        return ("file", "hourly_w", "daily_wh") if is_flat else ("file", "hourly_w")


def _by_flat_name(table: Any) -> Any:
    """TOML reads `battery.R = 1` as nested tables; an FMU knows the dotted name."""
    return dict(flattened(table)) if isinstance(table, dict) else table


class Scenario(Section):
    """A checked, immutable scenario. Each kind of system adds its own sections."""

    format_version: int = Field(FORMAT_VERSION, ge=1, le=FORMAT_VERSION)
    name: str = Field(
        "Scenario", max_length=200, coerce_numbers_to_str=True, description="Title of the report"
    )
    system: str = Field("stand-alone", description="A kind of system, or a Modelica class of your own")
    years: int | None = Field(None, ge=1, le=MAX_YEARS, description="By default, as long as the weather")
    tolerance: float | None = Field(None, ge=1e-10, le=1e-2, description="Relative tolerance of the solver")
    weather: WeatherSection
    pv: PVSection
    battery: BatterySection
    economics: Economics = Economics()
    parameters: Annotated[dict[str, float | int | bool], BeforeValidator(_by_flat_name)] = Field(
        {}, description="Modelica parameters by name, in SI units; they win over the other keys"
    )

    _folder: Path = PrivateAttr(default_factory=Path.cwd)

    def model_post_init(self, context: Any) -> None:
        if context:
            self._folder = context["folder"]

    @property
    def folder(self) -> Path:
        """Where relative paths start."""
        return self._folder

    def with_overrides(self, overrides: Mapping[str, Any] | None) -> "Scenario":
        """A copy with other values for dotted keys such as `pv.parallel`. None removes a key."""
        from heliostore.simulation.scenario.reading import overridden

        return overridden(self, overrides) if overrides else self

    def to_toml(self, folder: str | Path | None = None) -> str:
        """The keys that were given, as a file for `folder`; without one, paths are absolute."""
        from heliostore.simulation.scenario.writing import to_toml

        return to_toml(self, folder)
