"""Fitting the single-diode model to a datasheet, a PAN file or measurements."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress, product
from typing import Any

import numpy as np

from heliostore.calibration.columns import ZERO_CELSIUS, every_nth
from heliostore.calibration.optimiser import DEFAULT_STARTS, Estimate, Progress, Unknown, solve
from heliostore.calibration.pv_data import Measurements, Reading
from heliostore.calibration.result import Comparison, Fit, Quantity, errors
from heliostore.inputs.tables.text import Text
from heliostore.parts.pv.datasheet import checked_datasheet, datasheet_module
from heliostore.parts.pv.module import SINGLE_DIODE, Module
from heliostore.parts.pv.pan import Pan
from heliostore.parts.pv.tracer import trace

MODEL = "single-diode"
_POWER = Quantity("Maximum power", "W", "Irradiance (W/m²)")
_UNITS = {
    "ILRef": "A",
    "I0Ref": "A",
    "aRef": "V",
    "Rs": "Ohm",
    "RshRef": "Ohm",
    "alphaSc": "A/K",
    "EgRef": "V",
}
_CURVE_POINTS = 1500  # compared in each trial, over all curves
_MOST_READINGS = 500
_POWER_WEIGHT = 2  # against the other key points, because a simulation uses only the power
_CELL_VOLTS = 0.63
_SILICON_GAP = 1.121
_DE_SOTO = 7  # of the unknowns; the others make the form PVsyst's
_AS_GOOD = 1.02  # a misfit over another
_NOT_ELECTRICAL = ("cells", "TNoct", "area", "angularLoss")
_POOR_FIT = 2  # % of the power
_MATRIX = list(product((100, 200, 400, 600, 800, 1000, 1100), (15, 25, 50, 75)))


def fit_module_datasheet(
    values: Mapping[str, Any], source: str, held_out: Sequence[Measurements] = ()
) -> Fit:
    """`values` has the keys of a scenario's datasheet module."""
    sheet = checked_datasheet(values, source, key_form="--{}")
    module = datasheet_module(sheet)
    fields = module.fields
    rated = Reading(1000, 25 + ZERO_CELSIUS, {"pMax": sheet.imp_a * sheet.vmp_v})
    comparisons = [_compare(Measurements(source, [rated]), fields, False)]
    comparisons += [_compare(each, fields, True) for each in held_out]
    # A datasheet has as many values as the model has unknowns, so no error can be estimated.
    on_bound = {
        "Rs": fields["Rs"] * sheet.isc_a < 1e-5 * sheet.voc_v,
        "RshRef": fields["RshRef"] * sheet.isc_a > 9e3 * sheet.voc_v,
    }
    estimates = [
        Estimate(f"data.{field}", fields[field], unit, is_on_bound=on_bound.get(field, False))
        for field, unit in _UNITS.items()
    ]
    return Fit(MODEL, module.values("data"), SINGLE_DIODE, _POWER, estimates, comparisons, [*module.notes])


def fit_module_pan(text: Text, changes: Mapping[str, Any], held_out: Sequence[Measurements] = ()) -> Fit:
    """The file's own diode. `changes` are datasheet values; an electrical one has it fitted anew."""
    pan = Pan.read(text)
    if not pan.has_diode or changes.keys() - {"noct_c", "area_m2"}:
        return fit_module_datasheet({**pan.sheet, **changes}, pan.source, held_out)
    fields, notes = pan.fields, [*pan.notes]
    if "noct_c" in changes:
        fields["TNoct"] = changes["noct_c"] + ZERO_CELSIUS
    if "area_m2" in changes:
        fields["area"] = changes["area_m2"]
    rated = Measurements(pan.source, [Reading(1000, 25 + ZERO_CELSIUS, {"pMax": fields["PRef"]})])
    if pan.recombination[0]:
        kept = {name: value for name, value in fields.items() if name in _NOT_ELECTRICAL}
        fit = fit_module([_with_recombination(pan)], held_out, known=kept)
        notes.append("The library's diode was fitted to the file's own, which has a recombination term.")
        power = fit.values["data.PRef"]
    else:
        estimates = [Estimate(f"data.{field}", fields[field], unit) for field, unit in _UNITS.items()]
        comparisons = [_compare(rated, fields, False), *(_compare(each, fields, True) for each in held_out)]
        values = Module(pan.name, fields).values("data")
        fit = Fit(MODEL, values, SINGLE_DIODE, _POWER, estimates, comparisons, [])
        power = comparisons[0].fitted[0]
    pan.check_power(power)
    return replace(fit, notes=[*notes, *fit.notes])


def _with_recombination(pan: Pan) -> Measurements:
    """A matrix of key points from PVsyst's whole model, as pvlib has it."""
    from pvlib import pvsystem, singlediode

    fields, ideality = pan.fields, pan.number("Gamma")
    light, celsius = np.transpose(_MATRIX)
    diode = pvsystem.calcparams_pvsyst(
        *(light, celsius, fields["alphaSc"], ideality, pan.number("muGamma")),
        *(fields[name] for name in ("ILRef", "I0Ref", "RshRef", "RshDark", "Rs", "cells", "RshExponent")),
        EgRef=fields["EgRef"] * ideality,
    )
    options = dict(zip(("d2mutau", "NsVbi"), pan.recombination, strict=True)) | {"method": "brentq"}
    try:
        columns = {
            "iSc": singlediode.bishop88_i_from_v(0, *diode, **options),
            "vOc": singlediode.bishop88_v_from_i(0, *diode, **options),
            **dict(zip(("iMp", "vMp", "pMax"), singlediode.bishop88_mpp(*diode, **options), strict=True)),
        }
    except (ValueError, RuntimeError):
        raise pan.unusable("cannot be solved with its D2MuTau") from None
    readings = [
        Reading(light[row], celsius[row] + ZERO_CELSIUS, {name: each[row] for name, each in columns.items()})
        for row in range(len(light))
    ]
    return Measurements(pan.source, readings)


def fit_module(
    files: Sequence[Measurements],
    held_out: Sequence[Measurements] = (),
    holdout_every: int | None = None,
    known: Mapping[str, float] | None = None,
    generic: Mapping[str, float] | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
) -> Fit:
    """`known` holds fields that are not fitted, such as `cells`; `generic` a record to compare with."""
    files, held_out = [*files], [*held_out]
    for position, file in enumerate(files):
        if (left_out := every_nth(len(file.readings), holdout_every)).any():
            files[position] = replace(file, readings=[*compress(file.readings, ~left_out)])
            held_out.append(replace(file, readings=[*compress(file.readings, left_out)]))
    readings = [reading for file in files for reading in file.readings]
    readings = readings[:: math.ceil(len(readings) / _MOST_READINGS)]
    misfit = _Misfit(readings)
    unknowns = _unknowns(readings)

    notes = list(dict.fromkeys(note for file in (*files, *held_out) for note in file.notes))
    fixed = dict(known or {})
    fixed.setdefault("cells", next((file.cells for file in files if file.cells), 0))
    if not fixed["cells"]:
        fixed["cells"] = max(round(unknowns[1].usual / _CELL_VOLTS), 1)
        notes.append(
            f"{fixed['cells']} cells in series were assumed (--cells); the curve does not depend on it."
        )
    if np.ptp([reading.kelvin for reading in readings]) < 10:
        notes.append(
            "The data span under 10 K, so the effect of temperature is mostly that of a usual silicon module."
        )

    light = [reading.irradiance for reading in readings]
    estimates = solve(lambda values: misfit(_fields(values)), unknowns, starts, progress, least_misfit=1e-6)
    if max(light) < 1.5 * min(light):
        notes.append("The data are all at about one irradiance, so the loss in weak light is a usual one.")
    else:
        simpler = solve(lambda values: misfit(_fields(values)), unknowns[:_DE_SOTO], 1, least_misfit=1e-6)
        own, other = (np.linalg.norm(misfit(_estimated(each))) for each in (estimates, simpler))
        if other <= _AS_GOOD * own:
            estimates = simpler
            notes.append("De Soto's form of the diode meets these data as well as PVsyst's, and was kept.")
    fields = _estimated(estimates)
    fields |= fixed | {"PRef": float(trace(Module("fit", fields), 1000, 25)["pMax"][0])}
    comparisons = [_compare(file, fields, file in held_out, generic) for file in (*files, *held_out)]
    if (miss := errors(comparisons[: len(files)], "W")["rmse_percent"]) > _POOR_FIT:
        notes.append(
            f"The model misses the fitted powers by {miss:.1f} %. Look in the residuals for rows that "
            "disagree: thin film changes with its exposure to light, and so between measurements."
        )
    return Fit(
        MODEL, Module("fit", fields).values("data"), SINGLE_DIODE, _POWER, estimates, comparisons, notes
    )


def _unknowns(readings: Sequence[Reading]) -> list[Unknown]:
    """A usual silicon module of this size. The knee's voltage stands in for the saturation current."""
    bright = max(readings, key=lambda reading: reading.irradiance)
    isc = bright.key_points["iSc"] * 1000 / bright.irradiance
    voc = bright.key_points["vOc"] / (1 - 0.0033 * (bright.kelvin - 25 - ZERO_CELSIUS))
    ohms = voc / isc
    return [
        Unknown("data.ILRef", isc, 0.5 * isc, 2 * isc, 0.1 * isc, "A"),
        Unknown("knee voltage", voc, 0.6 * voc, 1.5 * voc, 0.05 * voc, "V"),
        Unknown("data.aRef", 0.045 * voc, 0.02 * voc, 0.25 * voc, 1.5, "V", logarithmic=True),
        Unknown("data.Rs", 0.05 * ohms, 0, 0.5 * ohms, 0.05 * ohms, "Ohm"),
        Unknown("data.RshRef", 60 * ohms, ohms, 1e4 * ohms, 5, "Ohm", logarithmic=True),
        Unknown("data.alphaSc", 5e-4 * isc, -0.003 * isc, 0.006 * isc, 5e-4 * isc, "A/K"),
        Unknown("data.EgRef", _SILICON_GAP, 0.3, 4, 0.2, "V"),
        Unknown("dark shunt over RshRef", 4, 1, 100, 2, logarithmic=True),
        Unknown("data.RshExponent", 5.5, 1, 20, 1.5, logarithmic=True),
        Unknown("data.dndT", 0, -0.008, 0.008, 0.001, "1/K"),
        Unknown("data.dRsdT", 0, -0.012, 0.012, 0.004, "1/K"),
    ]


def _fields(values: Mapping[str, float]) -> dict[str, float]:
    fields = {name.removeprefix("data."): value for name, value in values.items()}
    knee = fields.pop("knee voltage")
    if dark := fields.pop("dark shunt over RshRef", None):
        fields |= {"RshDark": dark * fields["RshRef"], "dEgdT": 0.0}
    return fields | {"I0Ref": fields["ILRef"] * math.exp(-knee / fields["aRef"])}


def _estimated(estimates: Sequence[Estimate]) -> dict[str, float]:
    return _fields({each.name: each.value for each in estimates})


def _trace(
    fields: Mapping[str, float], readings: Sequence[Reading], which: Any = slice(None), voltage: Any = 0.0
) -> dict[str, np.ndarray]:
    light, kelvin = np.transpose([(reading.irradiance, reading.kelvin) for reading in readings])
    return trace(Module("fit", fields), light[which], kelvin[which] - ZERO_CELSIUS, voltage)


class _Misfit:
    """Relative errors in the key points, and in the current along each curve."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self._readings = readings
        names = dict.fromkeys(name for reading in readings for name in reading.key_points)
        self._key_points = {
            name: np.array([reading.key_points.get(name, np.nan) for reading in readings]) for name in names
        }
        each = max(_CURVE_POINTS // len(readings), 6)
        points = [
            (position, reading.voltage[point], reading.current[point], reading.key_points["iSc"])
            for position, reading in enumerate(readings)
            for point in _spread(np.flatnonzero(reading.current > 0.05 * reading.key_points["iSc"]), each)
        ]
        which, self._voltage, self._current, self._isc = np.reshape(points, (-1, 4)).T
        self._which = which.astype(int)

    def __call__(self, fields: Mapping[str, float]) -> np.ndarray:
        traced = _trace(fields, self._readings)
        parts = [
            np.nan_to_num(traced[name] / measured - 1) * (_POWER_WEIGHT if name == "pMax" else 1)
            for name, measured in self._key_points.items()
        ]
        if len(self._which):
            current = _trace(fields, self._readings, self._which, self._voltage)["i"]
            parts.append((current - self._current) / self._isc)
        return np.concatenate([part / math.sqrt(len(part)) for part in parts])


def _spread(rows: np.ndarray, most: int) -> np.ndarray:
    return rows if len(rows) <= most else rows[np.linspace(0, len(rows) - 1, most).round().astype(int)]


def _compare(
    file: Measurements,
    fields: Mapping[str, float],
    is_held_out: bool,
    generic: Mapping[str, float] | None = None,
) -> Comparison:
    light, power = np.transpose(
        [(reading.irradiance, reading.key_points["pMax"]) for reading in file.readings]
    )
    usual = None if generic is None else _trace(generic, file.readings)["pMax"]
    return Comparison(file.source, is_held_out, light, power, _trace(fields, file.readings)["pMax"], usual)
