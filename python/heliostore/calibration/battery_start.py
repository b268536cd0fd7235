"""Where a battery fit starts: the library's nearest record, scaled to the cell, and its unknowns."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from heliostore.calibration.optimiser import Unknown
from heliostore.errors import InputError
from heliostore.parts.battery.catalogue import MODELS, PACKAGE
from heliostore.parts.battery.cell import choose_cell
from heliostore.parts.records import Field, read_record

RATE_FIELDS = (
    *(
        "capacityFactor",
        "capacityRate",
        "capacityExponent",
        "peukertExponent",
        "fastCapacity",
        "slowCapacity",
    ),
    *("R", "dischargePole", "fastLoss", "slowLoss"),
)
"""What a datasheet's capacities at several rates can determine."""
_CHEMISTRIES = tuple(MODELS["ideal"].records)
# How a field of each unit changes with the capacity of the cell that it describes.
_POWER_OF_CAPACITY = {"A.h": 1, "Ohm": -1, "1/(A.h)": -1, "V/(A.h)": -1}
_SMALL_VOLTAGES = ("kneeDrop", "polarisation")  # known to within a factor, not to within an amount
_SAME_CHEMISTRY = 0.15  # of the nominal voltage


def _common_fields(chemistry: str) -> dict[str, float]:
    data = choose_cell(None, chemistry, None, None).data
    return {field: data[field] for field in read_record(f"{PACKAGE}.Data.Cell")}


def nearest_chemistry(cell_volts: float) -> str:
    return min(_CHEMISTRIES, key=lambda name: abs(_common_fields(name)["nominalVoltage"] - cell_volts))


def generic_cell(
    model: str, chemistry: str | None, capacity_ah: float, cell_volts: float | None, units: Mapping[str, str]
) -> dict[str, float]:
    """The model's record for a cell of this capacity, whose usual voltage is `cell_volts`."""
    is_own = chemistry is None or chemistry in MODELS[model].records
    data = dict(choose_cell(model, chemistry if is_own else None, None, None).data)
    common = {} if chemistry is None or is_own else _common_fields(chemistry)
    nominal = common.get("nominalVoltage", data["nominalVoltage"])
    is_other = cell_volts and chemistry and abs(cell_volts / nominal - 1) > _SAME_CHEMISTRY
    change = cell_volts / nominal if cell_volts and is_other else 1.0
    volts = nominal / data["nominalVoltage"] * change
    size = capacity_ah / data.get("referenceAh", capacity_ah) if model != "ciemat" else 1
    if model == "ciemat":  # its constants stay those of the published cell, whatever size the record gets
        data["referenceAh"] = data["capacityAh"]

    limits = read_record(MODELS[model].record)
    for field, unit in units.items():
        if unit == "V":
            data[field] = common[field] * change if field in common else data[field] * volts
            if not limits[field].low <= data[field] <= limits[field].high:
                raise InputError(
                    f"The {model} model does not cover cells of {nominal * change:.2g} V. "
                    "Check --cells, or use --model nonlinear-dynamic."
                )
        elif field in common and field != "capacityFactor":
            data[field] = common[field]
        elif unit in _POWER_OF_CAPACITY:
            scaled = data[field] * size ** _POWER_OF_CAPACITY[unit]
            data[field] = float(np.clip(scaled, limits[field].low, limits[field].high))
    return data


def unknowns_of(
    model: str, names: Collection[str], data: Mapping[str, float], units: Mapping[str, str], interval: float
) -> list[Unknown]:
    """A log that is read every `interval` seconds cannot show a shorter time constant."""
    unknowns = []
    for field, limits in read_record(MODELS[model].record).items():
        if units[field] == "s":
            limits = replace(limits, low=min(max(interval, 1), data[field] / 2))
        is_absent = units[field] == "Ohm" and not data[field]  # a resistor that the model does without
        if field.partition("[")[0] in names and not is_absent:
            unknowns.append(_unknown(field, data[field], limits, units[field], data["nominalVoltage"]))
    return unknowns


def _unknown(field: str, usual: float, limits: Field, unit: str, nominal_volts: float) -> Unknown:
    name, unit = f"data.{field}", "" if unit == "1" else unit
    if unit == "V" and field not in _SMALL_VOLTAGES:
        return Unknown(name, usual, limits.low, limits.high, 0.1 * nominal_volts, unit)
    if usual == 0 or (limits.low > 0 and limits.high <= 10 * limits.low):
        return Unknown(name, usual, limits.low, limits.high, (limits.high - limits.low) / 4, unit)
    factor = (
        1.5
        if field in ("capacityFactor", "capacityGain")
        else 2
        if "Exponent" in field or field in _SMALL_VOLTAGES
        else 5
    )
    return Unknown(
        name, usual, max(limits.low, usual / 1e3), min(limits.high, usual * 1e3), factor, unit, True
    )
