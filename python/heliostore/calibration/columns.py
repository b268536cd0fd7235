"""Measured quantities in a table: which column holds each, and in which unit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from heliostore.errors import InputError, suggestion
from heliostore.inputs.tables.cells import Kind, is_unit
from heliostore.inputs.tables.table import Table, listing

ZERO_CELSIUS = 273.15
AMPERES = {"a": 1.0, "ma": 1e-3, "ua": 1e-6, "ka": 1e3}
VOLTS = {"v": 1.0, "mv": 1e-3, "kv": 1e3}

Value = TypeVar("Value")


@dataclass(frozen=True)
class Measurand:
    key: str  # as `--column` names it
    names: tuple[str, ...]
    pattern: str = r"$^"  # for longer names
    units: Mapping[str, float] = field(default_factory=dict)  # their factors; the first is the default


VOLTAGE = Measurand(
    "voltage", ("voltage", "v", "u", "ewe", "ecell", "vbat"), r"volt|spannung|tension|^vbat", VOLTS
)
CURRENT = Measurand(
    "current", ("current", "i", "amps", "ibat"), r"curr(?!.*dens)|strom|courant|^ibat", AMPERES
)
TEMPERATURE = Measurand("temperature", ("temperature", "tcell", "cell_c", "temp", "T"), r"temp(?!s)")


class Columns:
    """Finds columns by the user's choice, by name, by a part of the name, or by their unit."""

    def __init__(
        self,
        table: Table,
        chosen: Mapping[str, str],
        taken: Sequence[str] = (),
        usual_order: Sequence[str] = (),
        preferred: str = r"$^",
    ) -> None:
        """Where several longer names fit, one that matches the pattern `preferred` is taken."""
        self.table = table
        self._preferred = preferred
        self.notes: list[str] = []
        if usual_order and not (chosen or table.has_header):
            chosen = dict(zip(usual_order, table.names, strict=False))
            self.notes.append(f"{table.source} has no header; it was read as {', '.join(chosen)} (--column).")
        self._chosen = {key: table.column(name) for key, name in chosen.items()}
        self._taken = {*taken, *self._chosen.values()}

    def choose(self, measurand: Measurand, name: str) -> None:
        """Unless the user chose another."""
        self._taken.add(self._chosen.setdefault(measurand.key, name))

    def name(self, measurand: Measurand) -> str | None:
        if measurand.key not in self._chosen:
            table = self.table
            free = [
                name for name in table.names if name not in self._taken and table.kind(name) is Kind.NUMBER
            ]
            exact = [name for alias in measurand.names if (name := table.find(alias)) in free]
            alike = [name for name in free if re.search(measurand.pattern, name.lower())]
            alike.sort(key=lambda name: not re.search(self._preferred, name.lower()))
            if len(alike) > 1 and not exact:
                self.notes.append(
                    f"{table.source}: the {measurand.key} was read from {alike[0]!r}, not "
                    f"{listing(alike[1:])} (--column {measurand.key}=NAME)."
                )
            candidates = [
                *exact,
                *alike,
                *(
                    name
                    for name in free
                    if measurand in (VOLTAGE, CURRENT) and table.units.get(name) in measurand.units
                ),
            ]
            found = next((name for name in candidates if name in free), None)
            if found is None:
                return None
            self.choose(measurand, found)
        return self._chosen[measurand.key]

    def read(self, measurand: Measurand) -> np.ndarray | None:
        """The column times its unit's factor, or a temperature in K; NaN for empty cells."""
        name = self.name(measurand)
        if name is None:
            return None
        values, unit = self.table.numbers(name), self.table.units.get(name, "")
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
                f"Choose another with --column {measurand.key}=NAME."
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
            self.notes.append(
                f"{self.table.place(int(is_usable.argmin()))}: {(~is_usable).sum()} empty or incomplete "
                "row(s) were left out, from here on."
            )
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


def check_choices(chosen: Mapping[str, str], keys: Sequence[str]) -> None:
    for key in chosen:
        if key not in keys:
            raise InputError(f"--column takes {', '.join(keys)}; not {key!r}.{suggestion(key, keys)}")


def for_each_file(option: str, values: Sequence[Value], count: int) -> list[Value | None]:
    """An option that is given not at all, once for every file, or once for each."""
    if len(values) not in (0, 1, count):
        raise InputError(
            f"{option} is given {len(values)} times for {count} files. Give it once, or once for each file: "
            "first for those to fit, then for those held out."
        )
    return [*values] if len(values) == count else [values[0] if values else None] * count


def kelvin_from_option(celsius: float) -> float:
    if not -70 <= celsius <= 190:
        raise InputError(f"--temperature-c is in °C, from -70 to 190; not {celsius:g}.")
    return celsius + ZERO_CELSIUS


def every_nth(count: int, nth: int | None) -> np.ndarray:
    """Which of some points to hold out."""
    return np.arange(1, count + 1) % nth == 0 if nth else np.zeros(count, dtype=bool)
