"""The polarisation curve of a fuel cell or an electrolyser."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from heliostore.calibration.columns import Columns, Source, TableOptions, kelvin_from_option
from heliostore.errors import InputError
from heliostore.inputs.tables.cells import Kind
from heliostore.inputs.tables.measurands import CURRENT, TEMPERATURE, VOLTAGE, Measurand
from heliostore.inputs.tables.table import Table, rows_table
from heliostore.inputs.wording import plural

DENSITY = Measurand(
    "density",
    ("j", "current density"),
    r"^(?!.*power).*dens",
    {"a/cm2": 1.0, "ma/cm2": 1e-3, "a/m2": 1e-4, "ka/m2": 0.1},
)
PRESSURE = Measurand(
    "pressure",
    ("pressure", "p"),
    r"press",
    {
        "bar": 1e5,
        "pa": 1.0,
        "kpa": 1e3,
        "mpa": 1e6,
        "mbar": 100.0,
        "hpa": 100.0,
        "psi": 6894.76,
        "atm": 101325.0,
    },
)
COLUMN_KEYS = ("current", "density", "voltage", "temperature", "pressure")
_CELL_VOLTS = {"fuel-cell": (0.05, 1.3), "electrolyser": (0.9, 3.5)}
_HIGHEST_DENSITY = 15  # A/cm²
_STEEPEST_SLOPE = 50  # Ω cm²; real cells have 0.1 to 5, and a unit that is wrong by 1,000 gives over 100
_HIGHEST_ASSUMED_BAR = 50  # a higher figure may as well be in kPa
_FEWEST_POINTS = 4


@dataclass(frozen=True)
class StackOptions(TableOptions):
    """What a file may leave unsaid."""

    cells: int | None = None
    area_cm2: float | None = None
    temperature_c: float | None = None
    pressure_bar: float | None = None


@dataclass(frozen=True, eq=False)
class Polarisation:
    source: str
    kind: str  # "fuel-cell" or "electrolyser"
    density: np.ndarray  # A/cm²
    cell_volts: np.ndarray
    cells_measured: int  # 1 if the file gives the voltage of one cell
    kelvin: np.ndarray  # NaN if unknown
    pascal: float | None
    notes: list[str]
    curve: np.ndarray  # the name of the curve that each point belongs to

    def part(self, rows: np.ndarray) -> "Polarisation":
        return replace(
            self,
            density=self.density[rows],
            cell_volts=self.cell_volts[rows],
            kelvin=self.kelvin[rows],
            curve=self.curve[rows],
        )


def read_polarisation(source: Source, options: StackOptions) -> Polarisation:
    table = replace(options, where={}).open(source)
    table = (table if options.columns else _one_below_another(table)).where(options.where)
    columns = Columns(table, options.columns, usual_order=("current", "voltage"), units=options.units)
    density, voltage = np.abs(_density(columns, options.area_cm2)), columns.require(VOLTAGE)
    rows = columns.kept(np.isfinite(density + voltage))
    if len(np.unique(density[rows])) < _FEWEST_POINTS:
        raise InputError(
            f"{table.source} has voltages at fewer than {_FEWEST_POINTS} currents. Measure more."
        )
    if np.nanmax(density) > _HIGHEST_DENSITY:
        raise table.error(
            int(np.nanargmax(density)),
            f"the current density comes to {np.nanmax(density):.4g} A/cm². Check --area-cm2, "
            "or give the true unit, as in --unit density=mA/cm2.",
        )

    curve = _curves(columns, density, rows)
    points = pd.DataFrame({"j": density[rows], "v": voltage[rows]})
    offsets = points - points.groupby(curve[rows]).transform("mean")
    slope = (offsets.j * offsets.v).sum() / (offsets.j**2).sum()
    kind = "electrolyser" if slope > 0 else "fuel-cell"
    low, high = _CELL_VOLTS[kind]
    cells = 1 if np.median(voltage[rows]) <= high else options.cells
    if cells is None:
        raise InputError(
            f"{table.source} gives the voltage of a whole stack. Give its number of cells with --cells."
        )
    columns.refuse(
        (voltage / cells < low) | (voltage / cells > high),
        columns.name(VOLTAGE) or "",
        f"is not {low} to {high} V a cell, as in any {kind}, with {plural(cells, 'cell')}. "
        "Correct it, or --cells.",
    )

    if (fall := np.ptp(voltage[rows]) / cells) > _STEEPEST_SLOPE * (highest := density[rows].max()):
        raise InputError(
            f"{table.source}: the voltage of a cell changes by {fall:.2g} V within {highest:.2g} A/cm², "
            "far more steeply than any cell's. The current's unit is probably mislabelled: give the true "
            "one, as in --unit density=A/cm2 or --unit current=A, and check --area-cm2."
        )

    kelvin = columns.read(TEMPERATURE)
    if kelvin is None or options.temperature_c is not None:
        kelvin = np.full(
            len(table), np.nan if options.temperature_c is None else kelvin_from_option(options.temperature_c)
        )
    else:
        kelvin = np.where(np.isnan(kelvin), np.nanmean(kelvin), kelvin)
    pascal = _pressure(columns) if options.pressure_bar is None else options.pressure_bar * 1e5
    return Polarisation(
        table.source, kind, density, voltage / cells, cells, kelvin, pascal, columns.notes, curve
    ).part(rows)


def _one_below_another(table: Table) -> Table:
    """Curves that stand side by side, each a pair of columns in the same units, as one table."""
    filled = [name for name in table.names if table.kind(name) is not Kind.EMPTY]
    pairs = list(zip(filled[::2], filled[1::2], strict=False))
    kinds = {tuple((_quantity(table, name), table.units.get(name)) for name in pair) for pair in pairs}
    if len(pairs) < 2 or len(filled) % 2 or len(kinds) > 1:
        return table
    if {quantity for quantity, _ in kinds.pop()} not in ({"voltage", "current"}, {"voltage", "density"}):
        return table
    cells = table.cells()
    points = [
        (line, [*(row[table.names.index(name)] for name in pair), f"pair {number}"])
        for number, pair in enumerate(pairs, 1)
        for line, row in zip(table.lines, cells, strict=True)
        if row[table.names.index(pair[0])]
    ]
    lines, rows = zip(*points, strict=True)
    stacked = rows_table(table.source, (*pairs[0], "curve"), rows, lines, table.separator)
    return replace(stacked, units=table.units, line_word=table.line_word, decimal=table.decimal)


def _quantity(table: Table, name: str) -> str | None:
    if table.units.get(name) in DENSITY.units:
        return DENSITY.key
    bare = re.sub(r"\W*\d+\b| \(column \d+\)", "", name)
    alone = rows_table(table.source, [bare], [["1"]], [1])
    return next(
        (each.key for each in (DENSITY, CURRENT, VOLTAGE) if any(each.columns(alone, alone.names))), None
    )


def _curves(columns: Columns, density: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """A name for each row's curve. A new one starts where the current flies back, or a setting changes."""
    table, curve = columns.table, np.full(len(density), "", dtype=object)
    taken = (columns.name(VOLTAGE), columns.name(DENSITY) or columns.name(CURRENT))
    settings = {}
    for name in table.names:
        if name not in taken:
            cells = table.text(name).to_numpy()[rows]
            counts = np.unique(cells, return_counts=True)[1]
            is_sorted = (cells[1:] != cells[:-1]).sum() < len(cells) / 3
            if len(counts) > 1 and counts.min() >= _FEWEST_POINTS and is_sorted:
                settings[name] = cells
    if settings:
        names = [
            ", ".join(f"{name}={cells[row]}" for name, cells in settings.items()) for row in range(len(rows))
        ]
        if np.unique(names, return_counts=True)[1].min() >= 2:
            curve[rows] = names
    steps = np.diff(density[rows])
    starts = np.append(True, steps * np.sign(np.median(steps)) < -0.3 * np.ptp(density[rows]))
    if not curve[rows[0]] and 1 < starts.sum() <= len(rows) / _FEWEST_POINTS:
        curve[rows] = [
            f"from {table.line_word} {line}" for line in table.lines[rows][starts][np.cumsum(starts) - 1]
        ]
    if (count := len(set(curve[rows]))) > 1:
        options = " ".join(f'--where "{name}={cells[0]}"' for name, cells in settings.items())
        choice = (
            f"To fit the first alone, add {options}" if options else "To fit one alone, give it its own file"
        )
        columns.notes.append(f"{table.source} holds {count} curves, which were fitted together. {choice}.")
    return curve


def _density(columns: Columns, area_cm2: float | None) -> np.ndarray:
    table = columns.table
    if name := next((name for name in table.names if table.units.get(name) in DENSITY.units), None):
        columns.choose(DENSITY, name)
    if (density := columns.read(DENSITY)) is not None:
        return density
    current = columns.require(CURRENT)
    if not area_cm2:
        raise InputError(f"{table.source} gives a current. Give the active area of one cell with --area-cm2.")
    return current / area_cm2


def _pressure(columns: Columns) -> float | None:
    name, unit = columns.name(PRESSURE), columns.unit(PRESSURE)
    if name is None or unit in ("w", "kw") or unit.endswith(("w/cm2", "w/m2")):  # P may be the power
        return None
    if (pascal := columns.read(PRESSURE)) is None:
        return None
    source, mean = columns.table.source, float(np.nanmean(pascal))
    fix = "Give its unit, as in --unit pressure=kPa, or the pressure with --pressure-bar."
    if unit not in PRESSURE.units:
        if mean > _HIGHEST_ASSUMED_BAR * 1e5:
            columns.notes.append(
                f"{source}: {name!r} has no unit and is too high for bar, so it was not used. {fix}"
            )
            return None
        columns.notes.append(
            f"{source}: {name!r} has no known unit, and was taken for a pressure in bar. {fix}"
        )
    if not 1e3 <= mean <= 1e8:
        columns.notes.append(f"{source}: {name!r} comes to {mean / 1e5:.3g} bar, so it was not used. {fix}")
        return None
    return mean
