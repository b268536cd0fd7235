"""The `[battery]` table of a scenario."""

import math
import re
from collections.abc import Collection
from typing import Any, NamedTuple

from pydantic import Field, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import FilePath, Section
from heliostore.parts.battery.catalogue import CHEMISTRIES, MODELS, PRODUCTS
from heliostore.parts.battery.cell import SIZE_FIELDS, Cell, choose_cell
from heliostore.parts.records import read_record

DEFAULT_SOC = 0.8
DEFAULT_VOLTS = 48
NARROWEST_WINDOW = 0.01
ZERO_CELSIUS = 273.15
_SETTLED_SHARE = 0.05  # of a step: a transient as short as this hardly shows in its energy
_FURTHEST_VOLTAGE = 0.12  # of voltage_v, from what whole cells give
_LOWEST_LI_ION_VOLTAGE = 2.6
_SOURCES = ("chemistry", "product", "parameters")
_RIVALS = (_SOURCES, ("cells", "voltage_v"), ("capacity_ah", "capacity_kwh"))
_TEMPERATURE_FIELDS = {"min_charge_c": "TChargeMin", "min_discharge_c": "TDischargeMin", "max_c": "TMax"}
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

    model: str | None = Field(None, description="Battery model; by default the chemistry's, or ciemat")
    chemistry: str | None = Field(None, description=f"Generic data: {', '.join(CHEMISTRIES)}")
    product: str | None = Field(None, description="A product of the library, with its size")
    parameters: FilePath | None = Field(None, description="A parameter file from `heliostore fit battery`")
    cells: int | None = Field(None, ge=1, le=10_000, description="Cells in series")
    capacity_ah: float | None = Field(None, ge=1e-3, le=1e7, description="Rated capacity of one string")
    voltage_v: float | None = Field(None, gt=0, le=1e4, description="Nominal voltage, in place of cells")
    capacity_kwh: float | None = Field(
        None, ge=1e-5, le=1e8, description="Rated energy of all strings, in place of capacity_ah"
    )
    parallel: int | None = Field(None, ge=1, le=1_000_000, description="Strings in parallel")
    initial_soc: float | None = Field(None, ge=0, le=1, description="By default 0.8, within the limits")
    temperature_c: float | None = Field(None, ge=-50, le=80, description="Of its place; by default the air's")
    soc_min: float | None = Field(None, ge=0, le=1, description="State of charge at which discharge stops")
    soc_max: float | None = Field(None, ge=0, le=1, description="State of charge at which charge stops")
    max_charge_rate: float | None = Field(None, ge=1e-3, le=1e4, description="Current over capacity, 1/h")
    max_discharge_rate: float | None = Field(None, ge=1e-3, le=1e4, description="Current over capacity, 1/h")
    charge_efficiency: float | None = Field(None, ge=0.1, le=1, description="On top of the model's losses")
    min_charge_c: float | None = Field(None, ge=-100, le=40, description="Where charge stops; Li-ion 0")
    min_discharge_c: float | None = Field(None, ge=-100, le=40, description="The same for discharge; -20")
    max_c: float | None = Field(None, ge=20, le=200, description="Where both stop; Li-ion 55")
    standby_w: float | None = Field(None, ge=0, description="Consumption of the management system")
    heat_balance: bool = Field(False, description="Let the cells be warmer or cooler than their surroundings")
    heater_w: float = Field(0, ge=0, le=1e9, description="A heater that the charger feeds in the cold")
    heat_loss_w_k: float | None = Field(None, ge=0, description="Conductance to the surroundings")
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
        if name is not None and name.casefold() in CHEMISTRIES.keys() - MODELS.keys():
            raise ValueError(f'{name} is a chemistry. Write chemistry = "{name}" in place of model')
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
        self._check_size()
        data, limits = self.data, read_record(MODELS[self.model_name].record)
        for key, field in (("standby_w", "standbyRate"), ("heat_loss_w_k", "heatLoss")):
            if data[field] > limits[field].high:
                raise ValueError(f"{key} is too much for a battery of {self.nominal_kwh:.3g} kWh")
        if self.heat_loss_w_k is not None and not (self.heat_balance or self.heater_w):
            raise ValueError("heat_loss_w_k needs heat_balance = true, or a heater_w")
        if max(data["TChargeMin"], data["TDischargeMin"]) >= data["TMax"]:
            raise ValueError("min_charge_c and min_discharge_c should be under max_c")
        if data["socMax"] - data["socMin"] < NARROWEST_WINDOW:
            raise ValueError(
                f"soc_min ({data['socMin']:g}) should be at least {NARROWEST_WINDOW} under "
                f"soc_max ({data['socMax']:g})"
            )
        return self

    def _check_size(self) -> None:
        for first, second in _RIVALS[1:]:
            if getattr(self, first) and getattr(self, second):
                raise ValueError(f"{first} and {second} say the same thing. Keep one")
        missing = []
        if not (self.cells or self.voltage_v or self.capacity_kwh):
            missing.append("cells (or voltage_v)")
        if not (self.capacity_ah or self.capacity_kwh):
            missing.append("capacity_ah (or capacity_kwh)")
        if missing and not self._cell.is_sized:
            raise ValueError(f"needs {' and '.join(missing)}, or a product such as {next(iter(PRODUCTS))!r}")
        reached = self.size.cells * self._labelled_volts
        if self.voltage_v and abs(reached / self.voltage_v - 1) > _FURTHEST_VOLTAGE:
            raise ValueError(
                f"cells of {self._labelled_volts:g} V give {reached:g} V at the nearest, "
                f"not {self.voltage_v:g}. Check voltage_v and chemistry, or give cells"
            )

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return next((rivals for rivals in _RIVALS if key in rivals), ())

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
        for key, field in _TEMPERATURE_FIELDS.items():
            if (celsius := getattr(self, key)) is not None:
                given[field] = celsius + ZERO_CELSIUS
        for field, whole in (("standbyRate", self.standby_w), ("heatLoss", self.heat_loss_w_k)):
            if whole is not None:
                given[field] = whole / (1000 * self.nominal_kwh)
        return self._cell.data | {field: value for field, value in given.items() if value is not None}

    @property
    def _labelled_volts(self) -> float:
        """Of a cell. A supercapacitor's nominal voltage is half of the one on its label."""
        return self._cell.data["vMax" if self.family == "supercapacitor" else "nominalVoltage"]

    @property
    def size(self) -> Size:
        cell = self._cell
        data, cell_volts = cell.data, cell.data["nominalVoltage"]
        cells = self.cells or int(data["cells"])
        if self.voltage_v or not (self.cells or cell.is_sized):
            cells = max(math.floor((self.voltage_v or DEFAULT_VOLTS) / self._labelled_volts + 0.501), 1)
        parallel = self.parallel or int(data["parallel"])
        if self.capacity_kwh:
            return Size(cells, 1000 * self.capacity_kwh / (cells * cell_volts * parallel), parallel)
        return Size(cells, self.capacity_ah or float(data["capacityAh"]), parallel)

    @property
    def chosen(self) -> list[str]:
        """Sentences on what was chosen for the user."""
        sentences = []
        if self.voltage_v or self.capacity_kwh:
            cells, capacity_ah, parallel = self.size
            strings = f"{parallel} strings of " if parallel > 1 else ""
            sentences.append(
                f"The battery was taken as {strings}{cells} cells of {_figure(capacity_ah)} Ah in series: "
                f"{_figure(self.nominal_v)} V and {_figure(self.nominal_kwh)} kWh."
            )
            if not (self.model or any(getattr(self, key) for key in _SOURCES)):
                sentences.append("It is generic lead-acid; set battery.chemistry, such as lfp or agm.")
        if self.chemistry and self.chemistry not in MODELS[self.model_name].records:
            sentences.append(
                f"The {self.model_name} model takes only the life and the set-points of {self.chemistry}, "
                "and keeps its own voltage. Remove battery.model for the whole chemistry."
            )
        return sentences

    @property
    def _chemistry(self) -> str:
        """The one whose set-points and price apply."""
        if self.chemistry or self.parameters or self.model_name != "lead-acid":
            return self.chemistry or "lead-acid"
        return "agm"

    @property
    def set_points(self) -> str | None:
        """The record in `Control.PowerFlow.SetPoints` that suits it; None if it manages itself."""
        return None if self.managed else CHEMISTRIES[self._chemistry].set_points or "Sealed"

    @property
    def price_per_kwh(self) -> float:
        """Illustrative."""
        return CHEMISTRIES[self._chemistry].price_per_kwh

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
        if MODELS[self.model_name].has_fast_state:
            values["settlingTime"] = _SETTLED_SHARE * step_s
        if self.heat_balance or self.heater_w:
            values |= {"useHeatBalance": True, "PHeater": self.heater_w}
        defaults = read_record(MODELS[self.model_name].record)
        for field, value in data.items():
            if field in defaults and field not in SIZE_FIELDS and value != defaults[field].value:
                values[f"data.{field}"] = value
        if self.model_name == "map":
            from heliostore.parts.battery.maps import build_maps

            values["step"] = step_s
            values |= {f"data.{field}": table for field, table in build_maps(data, step_s).items()}
        return {f"{prefix}.{name}": value for name, value in values.items()}


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 1000 else f"{number:.4g}"


def _one_of(name: str, known: Collection[str]) -> str:
    """Letter case, spaces and hyphens do not matter."""
    for candidate in known:
        if _letters(candidate) == _letters(name):
            return candidate
    raise ValueError(f"should be one of: {', '.join(known)}.{suggestion(name, known)}")


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()
