"""Measured quantities in a table: which column holds each, and in which unit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from pathlib import Path
from typing import Any, Self, TypeAlias, TypedDict

import numpy as np
import pandas as pd

from heliostore.errors import InputError, suggestion
from heliostore.inputs.tables.cells import Kind, is_unit
from heliostore.inputs.tables.measurands import TEMPERATURE, Measurand, with_units
from heliostore.inputs.tables.table import Table, listing, pandas_table, parse_table
from heliostore.inputs.tables.text import Text, read_text
from heliostore.inputs.wording import repaired

ZERO_CELSIUS = 273.15

Source: TypeAlias = Path | Text | Table


class TableKeys(TypedDict, total=False):
    columns: Mapping[str, str | int]
    units: Mapping[str, str]
    where: Mapping[str, Any]
    sheet: str | None
    decimal: str | None


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """What any table of measurements may leave unsaid. `columns` and `units` go by the quantity."""

    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    where: Mapping[str, str | tuple[str, ...]] = field(default_factory=dict)
    sheet: str | None = None
    decimal: str | None = None

    @classmethod
    def checked(cls, keys: TableKeys, quantities: Sequence[str]) -> Self:
        for key in keys.keys() - {each.name for each in fields(cls)}:
            raise TypeError(f"A fit takes no argument {key!r}.")
        columns, units, where = keys.get("columns") or {}, keys.get("units") or {}, keys.get("where") or {}
        for option, chosen in (("--column", columns), ("--unit", units)):
            for key in chosen.keys() - quantities:
                raise InputError(
                    f"{option} takes {', '.join(quantities)}; not {key!r}.{suggestion(key, quantities)}"
                )
        if keys.get("decimal") not in (None, ".", ","):
            raise InputError(f'decimal is "." or ",", not {keys["decimal"]!r}.')
        return cls(
            columns={key: str(name) for key, name in columns.items()},
            units=units,
            where={key: tuple(map(str, np.atleast_1d(wanted))) for key, wanted in where.items()},
            sheet=keys.get("sheet"),
            decimal=keys.get("decimal"),
        )

    def open(self, source: Source) -> Table:
        if isinstance(source, Path):
            source = read_text(source, self.sheet)
        return (parse_table(source, self.decimal) if isinstance(source, Text) else source).where(self.where)


def named_sources(fitted: Any, held_out: Any, options: TableOptions) -> tuple[list[Source], int]:
    """The data to fit and then those held out, and how many the first are."""
    sources: list[Source] = []
    counts = []
    for data in (fitted, held_out):
        if not isinstance(data, Mapping | list | tuple):
            data = [] if data is None else [data]
        for name, each in data.items() if isinstance(data, Mapping) else ((None, each) for each in data):
            if isinstance(each, pd.DataFrame):
                sources.append(pandas_table(each, str(name or f"frame {len(sources) + 1}")))
            elif isinstance(each, str | PathLike):
                sources.append(read_text(Path(each), options.sheet))
            else:
                raise InputError(
                    f"Measurements must be paths or pandas DataFrames, not a {type(each).__name__}."
                )
        counts.append(len(sources))
    return sources, counts[0]


class Columns:
    """Finds columns by the user's choice, by name, by a part of the name, or by their unit."""

    def __init__(
        self,
        table: Table,
        chosen: Mapping[str, str],
        taken: Sequence[str] = (),
        usual_order: Sequence[str] = (),
        preferred: str = r"$^",
        units: Mapping[str, str] | None = None,
    ) -> None:
        """Where several longer names fit, one that matches the pattern `preferred` is taken."""
        self.table = table
        self._preferred = preferred
        self._units = units or {}
        self.notes: list[str] = []
        if usual_order and not (chosen or table.has_header):
            chosen = dict(zip(usual_order, table.names, strict=False))
            self.notes.append(f"{table.source} has no header; it was read as {', '.join(chosen)} (--column).")
        self._chosen = {key: table.column(name) for key, name in chosen.items()}
        self._taken = {*taken, *self._chosen.values()}

    def choose(self, measurand: Measurand, name: str) -> None:
        """Unless the user chose another."""
        self._taken.add(self._chosen.setdefault(measurand.key, name))

    def candidates(self, measurand: Measurand) -> tuple[list[str], list[str]]:
        table = self.table
        free = [name for name in table.names if name not in self._taken and table.kind(name) is Kind.NUMBER]
        exact, alike = measurand.columns(table, free)
        return exact, sorted(alike, key=lambda name: not re.search(self._preferred, name.lower()))

    def name(self, measurand: Measurand) -> str | None:
        if measurand.key not in self._chosen:
            exact, alike = self.candidates(measurand)
            if not (exact or alike):
                return None
            found, *others = exact + alike
            if rivals := [name for name in others if not exact or name.startswith(f"{found} (column ")]:
                self.notes.append(
                    f"{self.table.source}: the {measurand.key} was read from {found!r}, not "
                    f"{listing(rivals)} (--column {measurand.key}=NAME)."
                )
            self.choose(measurand, found)
        return self._chosen[measurand.key]

    def unit(self, measurand: Measurand) -> str:
        """The user's, or else the header's; plainly spelt."""
        name, stated = self.name(measurand) or "", self._units.get(measurand.key)
        table = with_units(self.table, {name: stated}) if stated and name else self.table
        return table.units.get(name, "")

    def read(self, measurand: Measurand) -> np.ndarray | None:
        """The column times its unit's factor, or a temperature in K; NaN for empty cells."""
        name = self.name(measurand)
        if name is None:
            return None
        values, unit = self.table.numbers(name), self.unit(measurand)
        self.refuse(
            np.isin(values, (-999, -9999)) & (unit[:1] != "m"),
            name,
            "marks a missing value. Leave the cell empty.",
        )
        if np.isnan(values).all():
            return None
        if measurand is TEMPERATURE:
            return self._kelvin(name, values, unit)
        if is_unit(unit) and measurand.units and unit not in measurand.units:
            raise InputError(
                f"{self.table.source}: column {name!r} is in {unit}, which is no unit of {measurand.key}. "
                f"Choose another with --column {measurand.key}=NAME, or set --unit {measurand.key}=UNIT."
            )
        self.refuse(np.abs(values) > 1e9, name, "is too large to be a reading. Correct it.")
        return values * measurand.units.get(unit, next(iter(measurand.units.values()), 1.0))

    def require(self, measurand: Measurand) -> np.ndarray:
        values = self.read(measurand)
        if values is None:
            raise InputError(
                f"{self.table.source} has no {measurand.key} among {listing(self.table.names)}. "
                f"Choose a column of numbers with --column {measurand.key}=NAME."
            )
        return values

    def kept(self, is_usable: np.ndarray) -> np.ndarray:
        """The usable rows. The others are noted."""
        if not is_usable.all():
            repair = repaired((~is_usable).sum(), "empty or incomplete row", "left out")
            self.notes.append(f"{self.table.place(int(is_usable.argmin()))}: {repair}")
        return np.flatnonzero(is_usable)

    def refuse(self, wrong: np.ndarray, name: str, reason: str) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            raise self.table.error(row, f"{self.table.text(name)[row]} in column {name!r} {reason}")

    def _kelvin(self, name: str, values: np.ndarray, unit: str) -> np.ndarray:
        if unit == "f":
            values = (values - 32) / 1.8
        is_kelvin = unit == "k" or (unit not in ("c", "f") and np.nanmedian(values) > 200)
        kelvin = values if is_kelvin else values + ZERO_CELSIUS
        self.refuse(
            (kelvin < 200) | (kelvin > 470), name, "is no likely temperature. Correct it or its unit."
        )
        return kelvin


def kelvin_from_option(celsius: float) -> float:
    if not -70 <= celsius <= 190:
        raise InputError(f"--temperature-c is in °C, from -70 to 190; not {celsius:g}.")
    return celsius + ZERO_CELSIUS


def every_nth(count: int, nth: int | None) -> np.ndarray:
    """Which of some points to hold out."""
    return np.arange(1, count + 1) % nth == 0 if nth else np.zeros(count, dtype=bool)
