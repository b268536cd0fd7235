"""The polarisation curve of a fuel cell or an electrolyser."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from heliostore.calibration.columns import (
    CURRENT,
    TEMPERATURE,
    VOLTAGE,
    Columns,
    Measurand,
    kelvin_from_option,
)
from heliostore.errors import InputError
from heliostore.inputs.tables.table import read_table

DENSITY = Measurand(
    "density", ("j", "current density"), r"dens", {"a/cm2": 1.0, "ma/cm2": 1e-3, "a/m2": 1e-4, "ka/m2": 0.1}
)
PRESSURE = Measurand(
    "pressure",
    ("pressure", "p"),
    r"press",
    {"bar": 1e5, "pa": 1.0, "kpa": 1e3, "mpa": 1e6, "mbar": 100.0, "atm": 101325.0},
)
COLUMN_KEYS = ("current", "density", "voltage", "temperature", "pressure")
_CELL_VOLTS = {"fuel-cell": (0.05, 1.3), "electrolyser": (0.9, 3.5)}
_HIGHEST_DENSITY = 15  # A/cm²
_FEWEST_POINTS = 4


@dataclass(frozen=True)
class StackOptions:
    """What a file may leave unsaid."""

    cells: int | None = None
    area_cm2: float | None = None
    temperature_c: float | None = None
    pressure_bar: float | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None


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

    def part(self, rows: np.ndarray) -> "Polarisation":
        return replace(
            self, density=self.density[rows], cell_volts=self.cell_volts[rows], kelvin=self.kelvin[rows]
        )


def read_polarisation(path: Path, options: StackOptions) -> Polarisation:
    table = read_table(path, decimal=options.decimal)
    columns = Columns(table, options.columns, usual_order=("current", "voltage"))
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
            "or put the unit in the header, like 'j (mA/cm2)'.",
        )

    kind = "electrolyser" if np.polyfit(density[rows], voltage[rows], 1)[0] > 0 else "fuel-cell"
    low, high = _CELL_VOLTS[kind]
    cells = 1 if np.median(voltage[rows]) <= high else options.cells
    if cells is None:
        raise InputError(
            f"{table.source} gives the voltage of a whole stack. Give its number of cells with --cells."
        )
    columns.refuse(
        (voltage / cells < low) | (voltage / cells > high),
        columns.name(VOLTAGE) or "",
        f"is not {low} to {high} V for each of {cells} cell(s), as in any {kind}. Correct it, or --cells.",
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
        table.source, kind, density, voltage / cells, cells, kelvin, pascal, columns.notes
    ).part(rows)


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
    name = columns.name(PRESSURE)
    if name is None or columns.table.units.get(name) in ("w", "kw"):  # P may be the power
        return None
    pascal = columns.read(PRESSURE)
    return None if pascal is None or not 1e3 <= np.nanmean(pascal) <= 1e8 else float(np.nanmean(pascal))
