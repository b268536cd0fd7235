"""The `[electrolyser]`, `[fuel_cell]` and `[tank]` tables."""

from functools import lru_cache
from pathlib import Path
from typing import ClassVar, Self

from pydantic import Field, model_validator

from heliostore.errors import InputError, suggestion
from heliostore.files.fingerprints import content_digest
from heliostore.files.parameter_file import read_parameter_file
from heliostore.files.section import FilePath, Section
from heliostore.parts.conditions import ZERO_CELSIUS
from heliostore.parts.records import read_record

PASCALS_PER_BAR = 1e5
NARROWEST_HYSTERESIS = 0.01


class _StackSection(Section):
    model: ClassVar[str]
    """The name that a parameter file gives this kind of stack."""
    record: ClassVar[str]

    parameters: FilePath | None = Field(None, description="A parameter file from `heliostore fit stack`")

    def _fitted(self) -> dict[str, float]:
        if self.parameters is None:
            return {}
        path = Path(self.parameters)
        values = _stack_data(path, content_digest(path), self.model, self.record)
        return {f"unit.stack.{name}": value for name, value in values.items()}


@lru_cache(maxsize=16)
def _stack_data(path: Path, _digest: bytes | None, model: str, record: str) -> dict[str, float]:
    file = read_parameter_file(path)
    if file.model != model:
        raise InputError(f"{path} holds the model {file.model!r}. Name a file whose model is {model!r}.")
    fields = {f"data.{name}": field for name, field in read_record(record).items()}
    for name, value in file.values.items():
        if name not in fields:
            raise InputError(f"{path}: a stack has no parameter {name!r}.{suggestion(name, fields)}")
        low, high = fields[name].low, fields[name].high
        if not low <= value <= high:
            raise InputError(f"{path}: {name} should be between {low:g} and {high:g}, not {value:g}.")
    return dict(file.values)


def _check_hysteresis(lower: str, upper: str, section: Section) -> None:
    low, high = getattr(section, lower), getattr(section, upper)
    if high - low < NARROWEST_HYSTERESIS - 1e-9:
        raise ValueError(
            f"{lower} ({low:g}) should be at least {NARROWEST_HYSTERESIS} under {upper} ({high:g})"
        )


class ElectrolyserSection(_StackSection):
    model = "electrolyser"
    record = "Heliostore.Hydrogen.Data.Alkaline3600W"

    rated_w: float = Field(3600, ge=1, le=1e10, description="Highest power into the stack")
    min_load: float = Field(0.2, ge=0.01, le=0.9, description="Least power into the stack, over the rating")
    standby_w: float = Field(
        150,
        ge=0,
        le=1e6,
        description="Auxiliaries on standby, up to a rating of 35 kW; by default less under 3.6 kW",
    )
    running_w: float = Field(300, ge=0, le=1e6, description="Auxiliaries while running, likewise")
    start_soc: float = Field(0.85, ge=0, le=1, description="Above it the surplus goes to the electrolyser")
    stop_soc: float = Field(0.75, ge=0, le=1, description="Under it the battery comes first again")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _check_hysteresis("stop_soc", "start_soc", self)
        return self

    def values(self) -> dict[str, float]:
        return self._fitted() | {
            "unit.PRated": self.rated_w,
            "unit.stack.minimumLoad": self.min_load,
            "unit.stack.PStandby": self.standby_w,
            "unit.stack.PRunning": self.running_w,
            "unit.stack.standbyShrinks": "standby_w" not in self.model_fields_set,
            "unit.stack.runningShrinks": "running_w" not in self.model_fields_set,
            "rule.electrolyserOn": self.start_soc,
            "rule.electrolyserOff": self.stop_soc,
        }


class FuelCellSection(_StackSection):
    model = "fuel-cell"
    record = "Heliostore.Hydrogen.Data.BallardNexa"

    rated_w: float = Field(
        1200, ge=1, le=1e10, description="Highest power from the stack, net of auxiliaries"
    )
    usual_load: float = Field(0.5, ge=0, le=1, description="Output over the rating, unless more is needed")
    start_soc: float = Field(0.35, ge=0, le=1, description="Under it the fuel cell is called")
    stop_soc: float = Field(0.45, ge=0, le=1, description="Above it the fuel cell is released")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _check_hysteresis("start_soc", "stop_soc", self)
        return self

    def values(self) -> dict[str, float]:
        return self._fitted() | {
            "unit.PRated": self.rated_w,
            "rule.fuelCellLoad": self.usual_load,
            "rule.fuelCellOn": self.start_soc,
            "rule.fuelCellOff": self.stop_soc,
        }


class TankSection(Section):
    volume_m3: float = Field(ge=1e-3, le=1e8, description="Of all vessels")
    min_bar: float = Field(1.3, ge=1, le=100, description="Absolute pressure at which the fuel cell stops")
    max_bar: float = Field(10, ge=1, le=100, description="Absolute pressure at which the electrolyser stops")
    initial_fill: float = Field(0.5, ge=0, le=1, description="0 at min_bar, 1 at max_bar")
    temperature_c: float = Field(20, ge=-50, le=80, description="Of the gas, all year")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _check_hysteresis("min_bar", "max_bar", self)
        return self

    def values(self) -> dict[str, float]:
        return {
            "V": self.volume_m3,
            "pMin": self.min_bar * PASCALS_PER_BAR,
            "pMax": self.max_bar * PASCALS_PER_BAR,
            "fillStart": self.initial_fill,
            "T": self.temperature_c + ZERO_CELSIUS,
        }
