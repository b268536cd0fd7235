"""Datasheet values, and the single-diode parameters that reproduce them."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Self

from pydantic import Field, ValidationError, model_validator

from heliostore.errors import InputError
from heliostore.files.prepared import prepared
from heliostore.files.section import Section
from heliostore.parts.pv.module import THIN_FILM, ZERO_CELSIUS, Module
from heliostore.parts.pv.tracer import trace

_SILICON_GAP = 1.121
_WARMING = 2.0
"""Temperature coefficients are differences over this many kelvin above 25 °C."""
_CHECKS = {
    "maximum power": (10.0, 0.005),
    "open-circuit voltage": (3.0, 0.01),
    "short-circuit current": (1.0, 0.05),
    "voltage at maximum power": (1.0, 0.03),
    "temperature coefficient of the voltage": (0.1, 0.1),
    "temperature coefficient of the power": (0.1, 0.1),
    "efficiency at 200 W/m²": (3.0, 0.01),
}
"""What the fit must reproduce: its weight, and the largest relative error that is accepted."""
_GAP_WEIGHT = 0.02
_DARK_SHUNT = 4  # over that in full sun: PVsyst's default for silicon


class Datasheet(Section):
    """A module at 1000 W/m² and 25 °C. Give each temperature coefficient in one of its two units."""

    name: str = Field("Datasheet module", description="For the report")
    cells: int = Field(ge=1, le=2000, description="Cells in series")
    isc_a: float = Field(ge=1e-3, le=1e3, description="Short-circuit current")
    voc_v: float = Field(ge=0.1, le=2e3, description="Open-circuit voltage")
    imp_a: float = Field(gt=0, description="Current at maximum power")
    vmp_v: float = Field(gt=0, description="Voltage at maximum power")
    isc_a_per_k: float | None = Field(None, description="Change of isc_a with temperature")
    isc_percent_per_k: float | None = Field(None, description="The same in percent")
    voc_v_per_k: float | None = Field(None, description="Change of voc_v with temperature")
    voc_percent_per_k: float | None = Field(None, description="The same in percent")
    pmp_percent_per_k: float | None = Field(
        None, ge=-1, le=-0.05, description="Change of the power with temperature"
    )
    relative_efficiency_200: float | None = Field(
        None, ge=0.4, le=1.15, description="Efficiency at 200 W/m² over that at 1000 W/m², such as 0.97"
    )
    noct_c: float = Field(45, ge=20, le=100, description="Nominal operating cell temperature")
    area_m2: float | None = Field(None, ge=1e-6, le=100, description="Of one module")

    @property
    def isc_per_k(self) -> float:
        """The relative temperature coefficient of the short-circuit current."""
        return _relative("isc_a_per_k", self.isc_a_per_k, self.isc_percent_per_k, self.isc_a)

    @property
    def voc_per_k(self) -> float:
        return _relative("voc_v_per_k", self.voc_v_per_k, self.voc_percent_per_k, self.voc_v)

    @property
    def is_thin_film(self) -> bool:
        """A guess: crystalline cells have less voltage, a squarer curve and more current."""
        fill_factor = self.imp_a * self.vmp_v / (self.isc_a * self.voc_v)
        is_in_strips = self.cells > 96 and self.isc_a < 4.5
        return self.voc_v / self.cells > 0.78 or fill_factor < 0.68 or is_in_strips

    @model_validator(mode="after")
    def _is_a_module(self) -> Self:
        if not self.isc_a / 2 < self.imp_a < self.isc_a:
            raise ValueError("imp_a must lie between half of isc_a and isc_a; are the two swapped?")
        if not self.voc_v / 2 < self.vmp_v < self.voc_v:
            raise ValueError("vmp_v must lie between half of voc_v and voc_v; are the two swapped?")
        if abs(self.isc_per_k) > 0.006:
            raise ValueError(
                f"the current changes by {100 * self.isc_per_k:.3g} %/K, where about 0.05 is usual. "
                "isc_a_per_k is in A/K, not mA/K; for %/K use isc_percent_per_k"
            )
        if not -0.01 <= self.voc_per_k <= -0.0005:
            raise ValueError(
                f"the voltage changes by {100 * self.voc_per_k:.3g} %/K, where about -0.3 is usual. "
                "voc_v_per_k is negative and in V/K, not mV/K; for %/K use voc_percent_per_k"
            )
        return self


def _relative(key: str, absolute: float | None, percent: float | None, reference: float) -> float:
    if absolute is not None and percent is None:
        return absolute / reference
    if percent is not None and absolute is None:
        return percent / 100
    raise ValueError(f"give either {key} or {key[:3]}_percent_per_k")


def checked_datasheet(values: Mapping[str, Any], source: str, key_form: str = "{}") -> Datasheet:
    """`key_form` is how the user wrote a key: "--{}" on the command line."""
    try:
        return Datasheet.model_validate(values)
    except ValidationError as error:
        problems = []
        for each in error.errors():
            keys = (key_form.format(key) for key in each["loc"])
            where = "".join(f"{key.replace('_', '-') if key.startswith('-') else key}: " for key in keys)
            problems.append(where + each["msg"].removeprefix("Value error, "))
        raise InputError(f"The values of {source} do not describe a module. {'; '.join(problems)}.") from None


def datasheet_module(sheet: Datasheet) -> Module:
    is_doubtful = sheet.is_thin_film and sheet.relative_efficiency_200 is None
    notes = (THIN_FILM.format(name=repr(sheet.name), verb="looks like"),) if is_doubtful else ()
    return Module(sheet.name, fit_datasheet(sheet), notes=notes)


def fit_datasheet(sheet: Datasheet) -> dict[str, float]:
    """The fields of a `PV.Data.SingleDiode` record, found by running the curve tracer's FMU.

    The result is De Soto's where that exists. A curve too square for it would need a negative
    resistance; there the band gap gives way, so that the voltage keeps its temperature coefficient.
    A coefficient of the power, if given, sets the CEC adjustment. With the efficiency in weak light,
    the shunt is PVsyst's, which can follow it.
    """
    return dict(_fitted(sheet))


@lru_cache(maxsize=256)
def _fitted(sheet: Datasheet) -> dict[str, float]:
    return prepared(_fit, sheet)


def _fit(sheet: Datasheet) -> dict[str, float]:
    from scipy.optimize import least_squares

    # Start, lower and upper bound of each unknown of `_fields`.
    unknowns = [
        (1, 0.8, 2),
        (1, 0.7, 1.1),
        (0.042, 0.01, 0.25),
        (0.05, 0, 0.5),
        (0.02, 1e-4, 1),
        (1, 0.2, 4),
    ]
    if sheet.pmp_percent_per_k is not None:
        unknowns.append((0, -0.8, 0.8))
    gap_weight = _GAP_WEIGHT
    if sheet.relative_efficiency_200 is not None:
        gap_weight /= 100  # the weak light takes the ideality, so the gap alone is left for temperature
    start, lower, upper = zip(*unknowns, strict=True)

    def residuals(x: Sequence[float]) -> list[float]:
        errors = _errors(sheet, _fields(sheet, *x))
        return [*(_CHECKS[name][0] * error for name, error in errors.items()), gap_weight * (x[5] - 1)]

    best = least_squares(residuals, start, bounds=(lower, upper), x_scale="jac", gtol=1e-12, max_nfev=100)
    fields = _fields(sheet, *map(float, best.x))
    for name, error in _errors(sheet, fields).items():
        if not abs(error) <= _CHECKS[name][1]:
            raise InputError(
                f"No single-diode curve fits the datasheet of {sheet.name!r}: the best one misses the "
                f"{name} by {abs(error):.1%}. Check that all values are for 1000 W/m² and 25 °C, "
                "or choose a similar module from the CEC table."
            )
    return fields


def _fields(
    sheet: Datasheet,
    light: float,
    knee: float,
    ideality: float,
    series: float,
    shunt: float,
    gap: float,
    adjust: float = 0.0,
) -> dict[str, float]:
    """From unknowns of order one, scaled by the datasheet, to the record."""
    ohms = sheet.voc_v / sheet.isc_a
    return {
        "PRef": sheet.vmp_v * sheet.imp_a,
        "TNoct": sheet.noct_c + ZERO_CELSIUS,
        "cells": sheet.cells,
        **({"area": sheet.area_m2} if sheet.area_m2 else {}),
        "ILRef": light * sheet.isc_a,
        "I0Ref": sheet.isc_a * math.exp(-knee / ideality),
        "aRef": ideality * sheet.voc_v,
        "Rs": series * ohms,
        "RshRef": ohms / shunt,
        "alphaSc": sheet.isc_per_k * sheet.isc_a,
        "adjust": adjust,
        "EgRef": gap * _SILICON_GAP,
        **({} if sheet.relative_efficiency_200 is None else {"RshDark": _DARK_SHUNT * ohms / shunt}),
    }


def _errors(sheet: Datasheet, fields: dict[str, float]) -> dict[str, float]:
    points = trace(Module(sheet.name, fields), irradiance=[1000, 1000, 200], cell_c=[25, 25 + _WARMING, 25])
    power, voc = points["pMax"], points["vOc"]
    ratios = [
        power[0] / fields["PRef"],
        voc[0] / sheet.voc_v,
        points["iSc"][0] / sheet.isc_a,
        points["vMp"][0] / sheet.vmp_v,
        (voc[1] / voc[0] - 1) / _WARMING / (sheet.voc_per_k * (1 + fields["adjust"])),
        sheet.pmp_percent_per_k and (power[1] / power[0] - 1) / _WARMING / (sheet.pmp_percent_per_k / 100),
        sheet.relative_efficiency_200 and 5 * power[2] / power[0] / sheet.relative_efficiency_200,
    ]
    return {name: ratio - 1 for name, ratio in zip(_CHECKS, ratios, strict=True) if ratio is not None}
