"""The `[pv]` table of a scenario."""

from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from heliostore.files.section import FilePath, Section
from heliostore.parts.pv.catalogue import find_module
from heliostore.parts.pv.datasheet import Datasheet, fit_datasheet
from heliostore.parts.pv.fitted import fitted_module
from heliostore.parts.pv.module import ZERO_CELSIUS, Module

ROSS_COEFFICIENTS = {"free-standing": 0.02, "roof": 0.056}
_RIVALS = (("module", "parameters"), ("noct_c", "mounting"))


class PVSection(Section):
    module: str | Datasheet = Field(
        "Siemens SM110-24", description="A library record, a CEC name or a table of datasheet values"
    )
    parameters: FilePath | None = Field(None, description="A file from `fit pv`, in place of `module`")
    series: int = Field(1, ge=1, le=1000, description="Modules in a string")
    parallel: int = Field(1, ge=0, le=10_000_000, description="Strings in parallel")
    tilt: float = Field(30, ge=0, le=180, description="Degrees from the horizontal")
    azimuth: float = Field(180, ge=0, le=360, description="Degrees clockwise from north; 180 faces south")
    losses: float = Field(0, ge=0, lt=1, description="Share lost to soiling, mismatch and wiring")
    noct_c: float | None = Field(None, ge=20, le=100, description="Replaces the module's own NOCT")
    mounting: Literal["free-standing", "roof"] | None = Field(
        None, description="Heats the cells by a Ross coefficient instead of NOCT"
    )

    @field_validator("module", mode="wrap")
    @classmethod
    def _one_kind_of_module(cls, value: Any, _union: Any) -> str | Datasheet:
        """Left to the union, one mistake would be reported once for each alternative."""
        if isinstance(value, str):
            find_module(value)
            return value
        if isinstance(value, dict | Datasheet):
            return Datasheet.model_validate(value)
        raise ValueError("should be the name of a module or a table of datasheet values")

    @model_validator(mode="after")
    def _each_thing_said_once(self) -> Self:
        if self.parameters:
            if "module" in self.model_fields_set:
                raise ValueError("module and parameters both choose the module; keep one of them")
            fitted_module(self.parameters)
        if self.noct_c is not None and self.mounting:
            raise ValueError("noct_c and mounting both set the cell temperature; keep one of them")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return tuple(rival for pair in _RIVALS if key in pair for rival in pair if rival != key)

    @property
    def product(self) -> Module:
        if self.parameters:
            return fitted_module(self.parameters)
        if isinstance(self.module, Datasheet):
            return Module(self.module.name, fit_datasheet(self.module))
        return find_module(self.module)

    @property
    def rated_w(self) -> float:
        return self.series * self.parallel * self.product.fields["PRef"]

    @property
    def has_curve(self) -> bool:
        return self.product.has_curve

    def redeclare(self, prefix: str) -> dict[str, str]:
        return {prefix: self.product.array}

    def values(self, prefix: str) -> dict[str, float]:
        """Every numeric parameter of the array named `prefix`, by flat name."""
        own: dict[str, float] = {"series": self.series, "parallel": self.parallel, "losses": self.losses}
        if self.noct_c is not None:
            own["data.TNoct"] = self.noct_c + ZERO_CELSIUS
        if self.mounting:
            own |= {"useRoss": True, "ross": ROSS_COEFFICIENTS[self.mounting]}
        return self.product.values(f"{prefix}.data") | {f"{prefix}.{name}": own[name] for name in own}
