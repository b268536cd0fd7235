"""What drives an experiment: held values, a table of inputs, and the instants to stop at."""

import math
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError, suggestion
from heliostore.inputs.limits import MAX_STEPS
from heliostore.inputs.tables.cells import is_unit, plain_unit
from heliostore.inputs.tables.measurands import column_for, with_units
from heliostore.inputs.tables.signals import read_signals
from heliostore.inputs.tables.table import Table, listing, read_table

LOWEST_LIKELY_KELVIN = 100
# From a column's unit to an input's: factor and offset.
CONVERSIONS = {
    ("c", "k"): (1, 273.15),
    ("ma", "a"): (1e-3, 0),
    ("mv", "v"): (1e-3, 0),
    ("kw", "w"): (1e3, 0),
    ("bar", "pa"): (1e5, 0),
    ("%", "1"): (0.01, 0),
}


class Feed:
    def __init__(
        self,
        units: Mapping[str, str | None],
        held: Mapping[str, Any],
        file: Path | None = None,
        headers: Mapping[str, str] | None = None,
        tidy: bool = False,
        sheet: str | None = None,
        stated_units: Mapping[str, str] | None = None,
    ) -> None:
        """`units` lists the inputs. Each takes the column of its name, unless `headers` names another.

        A minus before a header reverses its sign. `tidy` merges repeated stamps and fills empty cells.
        `stated_units` gives the unit of an input's column, whatever its header says.
        """
        self.held = dict(held)
        self.times: np.ndarray | None = None
        self.columns: dict[str, np.ndarray] = {}
        self.notes: list[str] = []
        for name, value in held.items():
            if not isinstance(value, int | float) or not math.isfinite(value):
                raise InputError(f"The input {name} must be a finite number, true or false, not {value!r}.")
        if file:
            free = {name: unit for name, unit in units.items() if name not in held}
            self._read(read_table(file, sheet), free, dict(headers or {}), tidy, dict(stated_units or {}))
        elif headers or sheet or stated_units:
            raise InputError("Columns are named, but no input file is. Give one.")
        for name, values in {**self.held, **self.columns}.items():
            if units.get(name) == "K" and np.max(values) < LOWEST_LIKELY_KELVIN:
                self.notes.append(
                    f"{name} is in kelvin and never exceeds {np.max(values):g}. If that is °C, add 273.15."
                )

    @property
    def names(self) -> list[str]:
        return [*self.held, *self.columns]

    def _read(
        self,
        table: Table,
        units: Mapping[str, str | None],
        headers: dict[str, str],
        tidy: bool,
        stated: dict[str, str],
    ) -> None:
        time_column = headers.pop("time", None)
        for name in (headers.keys() | stated.keys()) - units.keys():
            hint = suggestion(name, units) or f" The free ones are {listing(units)}."
            raise InputError(f"There is no free input {name!r}.{hint}")
        self.times, signals = read_signals(table, time_column, self.notes if tidy else None)
        negated = {
            name for name, header in headers.items() if header[:1] == "-" and header not in table.names
        }
        sources = {name: table.column(header[name in negated :]) for name, header in headers.items()}
        sources = {name: name for name in units if name in signals} | sources
        for name in units:
            header = table.find(name)
            if header in signals and header not in sources.values():
                sources.setdefault(name, header)
        self._guess(table, units, list(signals), sources, stated)
        if idle := sorted(stated.keys() - sources.keys()):
            raise InputError(
                f"No column feeds {idle[0]}, whose unit is given. Use --column {idle[0]}=HEADER."
            )
        table = with_units(table, {sources[name]: unit for name, unit in stated.items()})
        unused = [header for header in signals if header not in sources.values()]
        for name, unit in units.items():
            if header := sources.get(name):
                if header not in signals:
                    raise InputError(
                        f"{table.source}: the column {header!r} does not hold numbers for {name}."
                    )
                self.columns[name] = _converted(
                    signals[header] * (-1 if name in negated else 1), table, header, unit
                )
            elif near := get_close_matches(name, unused, n=1, cutoff=0.8):
                raise InputError(
                    f"{table.source} has no column for the input {name}. Did you mean {near[0]!r}?"
                )
        if not self.columns:
            raise InputError(
                f"No column of {table.source} ({listing(signals)}) is named after an input "
                f"({listing(units) or 'there are none'}). Rename them, or use --column INPUT=HEADER."
            )
        if unused:
            self.notes.append(f"These columns of {table.source} feed no input: {listing(unused)}.")

    def _guess(
        self,
        table: Table,
        units: Mapping[str, str | None],
        headers: list[str],
        sources: dict[str, str],
        stated: Mapping[str, str],
    ) -> None:
        """Add the columns that a laboratory would name otherwise, such as `Ewe/V` for `voltage`."""
        for name, unit in units.items():
            # A battery adds a current to a power, and a bare temperature may be in °C or in K.
            if name in sources or (unit == "A" and "power" in sources):
                continue
            header = column_for(table, name, [other for other in headers if other not in sources.values()])
            if header and (unit != "K" or table.units.get(header) or name in stated):
                sources[name] = header
                self.notes.append(f"The column {header!r} feeds the input {name}.")

    def at(self, times: np.ndarray) -> dict[str, Any]:
        """Every input at these times. A row holds until the next one."""
        if self.times is None:
            return self.held
        rows = np.maximum(np.searchsorted(self.times, times + _rounding(times), side="right") - 1, 0)
        return {**self.held, **{name: column[rows] for name, column in self.columns.items()}}

    def with_changes(self, grid: np.ndarray) -> np.ndarray:
        """The grid, and every instant within it at which a new row of inputs begins."""
        if self.times is None:
            return grid
        inside = self.times[(self.times > grid[0]) & (self.times < grid[-1])]
        after = np.searchsorted(grid, inside)
        is_new = np.minimum(grid[after] - inside, inside - grid[after - 1]) > _rounding(grid)
        return np.union1d(grid, inside[is_new])


def _converted(values: np.ndarray, table: Table, header: str, unit: str | None) -> np.ndarray:
    given, wanted = table.units.get(header, ""), plain_unit(unit or "")
    if given in (wanted, "-") or not (given and wanted and is_unit(given)):
        return values
    if (given, wanted) not in CONVERSIONS:
        raise InputError(
            f"{table.source}: {header!r} is in {given}, and its input in {unit}. Convert the column."
        )
    factor, offset = CONVERSIONS[given, wanted]
    return values * factor + offset


def _rounding(times: np.ndarray) -> float:
    """How far apart two ways of computing one instant can land, as 3 * 0.1 and 0.3 do."""
    return 8 * float(np.spacing(np.abs(times).max()))


def check_stop(start: float, stop: float) -> None:
    if not start < stop < math.inf:
        raise InputError(
            f"The stop time must be finite and later than the start, {start:g} s, not {stop:g} s."
        )


def even_grid(start: float, stop: float, step: float) -> np.ndarray:
    """Even steps; the last is shorter if need be."""
    check_stop(start, stop)
    if not 0 < step < math.inf:
        raise InputError(f"The step must be a positive number of seconds, not {step:g}.")
    if (stop - start) / step > MAX_STEPS:
        raise InputError(
            f"{stop - start:g} s in steps of {step:g} s is over the limit of {MAX_STEPS:,} steps. "
            "Take a longer step or stop earlier."
        )
    count = max(math.ceil((stop - start) / step - 1e-6), 1)
    return np.append(start + step * np.arange(count), stop)
