"""The `[battery]` table of a scenario."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from pydantic import Field, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import FilePath, Section
from heliostore.parts.battery.catalogue import MODELS, PRODUCTS
from heliostore.parts.battery.cell import SIZE_FIELDS, Cell, choose_cell
from heliostore.parts.records import read_record

CHEMISTRIES = ("lead-acid", "nmc", "lfp")
DEFAULT_SOC = 0.8
NARROWEST_WINDOW = 0.01
_LOWEST_LI_ION_VOLTAGE = 2.6
_SOURCES = ("chemistry", "product", "parameters")
_RECORD_FIELDS = {
    "soc_min": "socMin",
    "soc_max": "socMax",
    "max_charge_rate": "maxChargeRate",
    "max_discharge_rate": "maxDischargeRate",
    "charge_efficiency": "chargeEfficiency",
    "cycle_life": "cycleLife",
    "cycle_depth": "cycleDepth",
    "calendar_life_years": "calendarLifeYears",
    "end_of_life_capacity": "endOfLifeCapacity",
    "self_discharge_per_month": "selfDischargePerMonth",
}


class Size(NamedTuple):
    cells: int
    capacity_ah: float
    parallel: int


class BatterySection(Section):
    """A key that is left out takes its value from the product, the parameter file or the model."""

    model: str | None = Field(None, description="Battery model; by default ciemat, or tremblay for Li-ion")
    chemistry: str | None = Field(None, description="Generic data: lead-acid, nmc or lfp")
    product: str | None = Field(None, description="A product of the library, with its size")
    parameters: FilePath | None = Field(None, description="A parameter file from `heliostore fit battery`")
    cells: int | None = Field(None, ge=1, le=10_000, description="Cells in series")
    capacity_ah: float | None = Field(None, ge=1e-3, le=1e7, description="Rated capacity of one string")
    parallel: int | None = Field(None, ge=1, le=1_000_000, description="Strings in parallel")
    initial_soc: float | None = Field(None, ge=0, le=1, description="By default 0.8, within the limits")
    temperature_c: float | None = Field(None, ge=-50, le=80, description="By default, that of the air")
    soc_min: float | None = Field(None, ge=0, le=1, description="State of charge at which discharge stops")
    soc_max: float | None = Field(None, ge=0, le=1, description="State of charge at which charge stops")
    max_charge_rate: float | None = Field(None, ge=1e-3, le=1e4, description="Current over capacity, 1/h")
    max_discharge_rate: float | None = Field(None, ge=1e-3, le=1e4, description="Current over capacity, 1/h")
    charge_efficiency: float | None = Field(None, ge=0.1, le=1, description="On top of the model's losses")
    ageing: bool = Field(True, description="Let capacity fade and charge leak; wear is counted either way")
    replace: bool = Field(True, description="Fit a new battery at the end of life")
    cycle_life: float | None = Field(None, ge=1, description="Cycles of depth cycle_depth in one life")
    cycle_depth: float | None = Field(None, ge=0.01, le=1, description="Depth at which cycle_life holds")
    calendar_life_years: float | None = Field(None, ge=0.01, description="Life without cycling at 25 °C")
    end_of_life_capacity: float | None = Field(None, ge=0, le=1, description="Share of the capacity left")
    self_discharge_per_month: float | None = Field(None, ge=0, le=0.99, description="Share lost at 20 °C")

    @field_validator("model")
    @classmethod
    def _known_model(cls, name: str | None) -> str | None:
        return None if name is None else _one_of(name, MODELS)

    @field_validator("chemistry")
    @classmethod
    def _known_chemistry(cls, name: str | None) -> str | None:
        return None if name is None else _one_of(name, CHEMISTRIES)

    @field_validator("product")
    @classmethod
    def _known_product(cls, name: str | None) -> str | None:
        return None if name is None else _one_of(name, PRODUCTS)

    @model_validator(mode="after")
    def _consistent(self) -> "BatterySection":
        sources = [key for key in _SOURCES if getattr(self, key)]
        if len(sources) > 1:
            raise ValueError(f"{' and '.join(sources)} each give the cell's data. Keep one")
        missing = [key for key in ("cells", "capacity_ah") if getattr(self, key) is None]
        if missing and not self._cell.is_sized:
            raise ValueError(f"needs {' and '.join(missing)}, or a product such as {next(iter(PRODUCTS))!r}")
        data = self.data
        if data["socMax"] - data["socMin"] < NARROWEST_WINDOW:
            raise ValueError(
                f"soc_min ({data['socMin']:g}) should be at least {NARROWEST_WINDOW} under "
                f"soc_max ({data['socMax']:g})"
            )
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return _SOURCES if key in _SOURCES else ()

    @property
    def _cell(self) -> Cell:
        return choose_cell(self.model, self.chemistry, self.product, self.parameters)

    @property
    def model_name(self) -> str:
        """The model in use, whether or not the table names it."""
        return self._cell.model

    @property
    def data(self) -> dict[str, float]:
        """The cell's record, with what the table changes in it."""
        given = {field: getattr(self, key) for key, field in _RECORD_FIELDS.items()}
        return self._cell.data | {field: value for field, value in given.items() if value is not None}

    @property
    def size(self) -> Size:
        data = self._cell.data
        return Size(
            self.cells or int(data["cells"]),
            self.capacity_ah or float(data["capacityAh"]),
            self.parallel or int(data["parallel"]),
        )

    @property
    def family(self) -> str:
        if self.model_name == "supercapacitor":
            return "supercapacitor"
        return "li-ion" if self._cell.data["nominalVoltage"] > _LOWEST_LI_ION_VOLTAGE else "lead-acid"

    @property
    def managed(self) -> bool:
        """Whether its own limits replace a regulator's charge stages."""
        return bool(self._cell.data["managed"])

    @property
    def nominal_v(self) -> float:
        return self.size.cells * self._cell.data["nominalVoltage"]

    @property
    def nominal_kwh(self) -> float:
        _, capacity_ah, parallel = self.size
        return self.nominal_v * capacity_ah * parallel / 1000

    def redeclare(self, prefix: str) -> dict[str, str]:
        return {prefix: MODELS[self.model_name].modelica}

    def values(self, prefix: str, step_s: float) -> dict[str, Any]:
        """The FMU parameters of the component named `prefix`, for inputs that change every `step_s`."""
        data, size = self.data, self.size
        usual_soc = min(max(DEFAULT_SOC, data["socMin"]), data["socMax"])
        values: dict[str, Any] = {
            "cells": size.cells,
            "capacityAh": size.capacity_ah,
            "parallel": size.parallel,
            "socStart": usual_soc if self.initial_soc is None else self.initial_soc,
            "ages": self.ageing,
            "replaced": self.replace,
        }
        defaults = read_record(MODELS[self.model_name].record)
        for field, value in data.items():
            if field in defaults and field not in SIZE_FIELDS and value != defaults[field].value:
                values[f"data.{field}"] = value
        if self.model_name == "map":
            from heliostore.parts.battery.maps import build_maps

            values["step"] = step_s
            values |= {f"data.{field}": table for field, table in build_maps(data, step_s).items()}
        return {f"{prefix}.{name}": value for name, value in values.items()}


def _one_of(name: str, known: Collection[str]) -> str:
    """Letter case, spaces and hyphens do not matter."""
    for candidate in known:
        if _letters(candidate) == _letters(name):
            return candidate
    raise ValueError(f"should be one of: {', '.join(known)}.{suggestion(name, known)}")


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()
