"""Fitting Busquet's cell voltage to polarisation curves."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from heliostore.calibration.columns import ZERO_CELSIUS, every_nth
from heliostore.calibration.optimiser import DEFAULT_STARTS, Progress, Unknown, solve
from heliostore.calibration.result import Comparison, Fit, Quantity
from heliostore.calibration.stack_data import Polarisation, StackOptions
from heliostore.errors import InputError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.records import record_values

_PACKAGE = "Heliostore.Hydrogen"
_LIBRARY = {
    "fuel-cell": ("FuelCellCurve", "BallardNexa"),
    "electrolyser": ("ElectrolyserCurve", "Alkaline3600W"),
}
_VOLTAGE = Quantity("Voltage", "V", "Current density (A/cm²)")
_ADVICE = (
    "Check the units, --cells and --area-cm2, and that the curves are of one stack in one state (--where)."
)
_TERMS = ("E", "Jd", "b", "D")
_NARROWEST_TEMPERATURES = 10  # K
_STEEPEST_SPREAD = 10  # Ω cm²; keeps the record's coefficients of D within their bounds
_POLE = math.e**2  # times Jd


def fit_stack(
    curves: Sequence[Polarisation],
    options: StackOptions,
    held_out: Sequence[Polarisation] = (),
    holdout_every: int | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
) -> Fit:
    kind = curves[0].kind
    for curve in (*curves, *held_out):
        if curve.kind != kind:
            raise InputError(f"{curve.source} slopes the other way from {curves[0].source}. Fit each alone.")
    block, record = _LIBRARY[kind]
    fmu, generic = Fmu(build_fmu(f"{_PACKAGE}.Blocks.{block}")), record_values(f"{_PACKAGE}.Data.{record}")
    curves, held_out = [*curves], [*held_out]
    for position, curve in enumerate(curves):
        if (left_out := every_nth(len(curve.density), holdout_every)).any():
            curves[position] = curve.part(~left_out)
            held_out.append(curve.part(left_out))

    notes = list(dict.fromkeys(note for curve in (*curves, *held_out) for note in curve.notes))
    rating = _rating(curves, options, generic, notes)
    kelvin = np.nan_to_num(np.concatenate([curve.kelvin for curve in curves]), nan=rating["TRated"])
    follows_temperature = np.ptp(kelvin) >= _NARROWEST_TEMPERATURES
    if not follows_temperature:
        notes.append(
            f"The data are at about {rating['TRated'] - ZERO_CELSIUS:.0f} °C, so the fitted curve "
            "does not change with temperature; nor does it with pressure."
        )

    def cell_volts(coefficients: Mapping[str, float], curve: Polarisation) -> np.ndarray:
        inputs = {
            "current": curve.density,
            "T": np.nan_to_num(curve.kelvin, nan=rating["TRated"]),
            "pOxygen": rating["pRated"],
        }
        parameters = {
            f"data.{field}": value for field, value in {**coefficients, "cells": 1, "area": 1e-4}.items()
        }
        return fmu.simulate(np.arange(len(curve.density)), inputs, parameters)["voltage"]

    def residuals(values: Mapping[str, float]) -> np.ndarray:
        coefficients = _coefficients(values, rating["TRated"])
        return np.concatenate([cell_volts(coefficients, curve) / curve.cell_volts - 1 for curve in curves])

    estimates = solve(residuals, _unknowns(curves, follows_temperature), starts, progress, least_misfit=1e-5)
    fitted = _coefficients({each.name: each.value for each in estimates}, rating["TRated"])
    comparisons = [
        Comparison(
            curve.source,
            curve in held_out,
            curve.density,
            curve.cells_measured * curve.cell_volts,
            *(curve.cells_measured * cell_volts(each, curve) for each in (fitted, {})),
        )
        for curve in (*curves, *held_out)
    ]
    details = _by_curve([*curves, *held_out], comparisons)
    values = {f"data.{field}": value for field, value in (rating | fitted).items()}
    return Fit(
        kind, values, f"{_PACKAGE}.Data.{record}", _VOLTAGE, estimates, comparisons, notes, details, _ADVICE
    )


def _by_curve(files: Sequence[Polarisation], comparisons: Sequence[Comparison]) -> dict[str, Any] | None:
    """The error of each curve, for the files that hold several."""
    curves = [
        {
            "file": file.source,
            "curve": name,
            "holdout": each.is_held_out,
            "rmse_v": float(np.sqrt(np.mean((each.fitted - each.measured)[file.curve == name] ** 2))),
        }
        for file, each in zip(files, comparisons, strict=True)
        for name in dict.fromkeys(file.curve)
        if name
    ]
    return {"curves": curves} if curves else None


def _rating(
    curves: Sequence[Polarisation], options: StackOptions, generic: Mapping[str, float], notes: list[str]
) -> dict[str, float]:
    """The stack is rated at the highest current measured."""
    kelvin = np.concatenate([curve.kelvin for curve in curves])
    known = {
        "cells": (options.cells, "--cells"),
        "area": (options.area_cm2 and options.area_cm2 / 1e4, "--area-cm2"),
        "TRated": (
            None if np.isnan(kelvin).all() else float(np.clip(np.nanmax(kelvin), ZERO_CELSIUS, 400)),
            "--temperature-c",
        ),
        "pRated": (curves[0].pascal, "--pressure-bar"),
    }
    if lacking := [option for value, option in known.values() if not value]:
        notes.append(f"The library's stack stands in for what was not given: {', '.join(lacking)}.")
    volts = np.concatenate([curve.cell_volts for curve in curves])
    limit = (
        max(generic["vLimit"], volts.max())
        if curves[0].kind == "electrolyser"
        else min(generic["vLimit"], volts.min())
    )
    return {field: value or generic[field] for field, (value, _) in known.items()} | {
        "JRated": 1e4 * max(float(curve.density.max()) for curve in curves),
        "vLimit": max(float(limit), 0.1),
    }


def _unknowns(curves: Sequence[Polarisation], follows_temperature: bool) -> list[Unknown]:
    """Each term at the rated temperature and, if the data span enough, its change with temperature."""
    density = np.concatenate([curve.density for curve in curves])
    volts = np.concatenate([curve.cell_volts for curve in curves])
    highest, fall = float(density.max()), float(np.ptp(volts))
    sign = 1 if curves[0].kind == "fuel-cell" else -1
    slope = fall / highest
    unknowns = [
        Unknown("E", float(volts[density.argmin()]) + 0.1 * sign, 0.5, 2.5, 0.5, "V"),
        Unknown("Jd", 0.6 * highest, 1.2 * highest / _POLE, 30 * highest, 3, "A/cm2", logarithmic=True),
        Unknown("b", sign * 2 * fall, min(0, sign * 20), max(0, sign * 20), 2, "V"),
        Unknown(
            "D", sign * 0.7 * slope, min(0, sign * 10 * slope), max(0, sign * 10 * slope), slope, "Ohm.cm2"
        ),
    ]
    if not follows_temperature:
        return unknowns
    spreads = {"E": 0.2, "b": 1, "D": min(slope, _STEEPEST_SPREAD)}
    return unknowns + [
        Unknown(f"{each.name} per K", 0, -5 * spread, 5 * spread, spread, f"{each.unit}/K")
        for each in unknowns
        if (spread := spreads.get(each.name, 0) / 50)
    ]


def _coefficients(values: Mapping[str, float], rated_kelvin: float) -> dict[str, float]:
    """k1, k2 and k3 of each term, which is k1 + k2 T + k3 T ln p."""
    coefficients: dict[str, float] = {}
    for term in _TERMS:
        slope = values.get(f"{term} per K", 0.0)
        coefficients |= {
            f"{term}[1]": values[term] - slope * rated_kelvin,
            f"{term}[2]": slope,
            f"{term}[3]": 0.0,
        }
    return coefficients
