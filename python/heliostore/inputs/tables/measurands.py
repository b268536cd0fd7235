"""Which column of a laboratory's table holds a quantity. Fits and `simulate` find their columns alike."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import is_unit, name_key, plain_unit, split_unit
from heliostore.inputs.tables.table import Table

AMPERES = {"a": 1.0, "ma": 1e-3, "ua": 1e-6, "ka": 1e3}
VOLTS = {"v": 1.0, "mv": 1e-3, "kv": 1e3}
_OF_A_DEVICE = r"(?:cell|zelle|stack|bat|pack|meas|term|mod|pv|fc|dc|load)"


@dataclass(frozen=True)
class Measurand:
    key: str  # as `--column` names it
    names: tuple[str, ...]
    pattern: str = r"$^"  # for longer names
    units: Mapping[str, float] = field(default_factory=dict)  # their factors; the first is the default
    symbols: str = ""  # letters that stand for it before a subscript, as in V_cell

    def is_named(self, name: str) -> bool:
        symbol = self.symbols and re.match(f"[{self.symbols}]{_OF_A_DEVICE}", name_key(name))
        return bool(symbol or re.search(self.pattern, name.lower()))

    def columns(self, table: Table, free: Iterable[str]) -> tuple[list[str], list[str]]:
        """Those that bear one of its names, and those that a part of their name or their unit suggests."""
        free = list(free)
        exact = list(dict.fromkeys(name for alias in self.names if (name := table.find(alias)) in free))
        others = [name for name in free if name not in exact and not self._has_other_unit(table, name)]
        alike = [name for name in others if self.is_named(name)]
        by_unit = [name for name in others if self.symbols and table.units.get(name) in self.units]
        return [name for name in exact if name], alike or by_unit

    def _has_other_unit(self, table: Table, name: str) -> bool:
        unit = table.units.get(name, "")
        return bool(self.symbols and self.units) and "/" in unit and is_unit(unit)


VOLTAGE = Measurand(
    "voltage", ("voltage", "v", "u", "ewe", "ecell", "vbat"), r"volt|spannung|tension|potential", VOLTS, "vue"
)
CURRENT = Measurand(
    "current", ("current", "i", "amps", "ibat"), r"curr(?!.*dens)|strom|courant", AMPERES, "i"
)
TEMPERATURE = Measurand(
    "temperature",
    ("temperature", "tcell", "cell_c", "temp", "T"),
    r"temp(?!s)|[°º\ufffd] ?[cf]\b(?!/)",
    symbols="t",
)


def column_for(table: Table, name: str, free: Iterable[str]) -> str | None:
    """The one column among the `free` that holds what an input called `current`, `v` or `T` wants."""
    for measurand in (VOLTAGE, CURRENT, TEMPERATURE):
        if name_key(split_unit(name)[0]) in map(name_key, measurand.names):
            exact, alike = measurand.columns(table, free)
            return found[0] if len(found := exact or alike) == 1 else None
    return None


def with_units(table: Table, units: Mapping[str, str]) -> Table:
    """The table with the units that the user gave for some columns, whatever their headers say."""
    for unit in units.values():
        if not is_unit(unit):
            raise InputError(f"The unit {unit!r} is unknown. Write it like mA, V, mA/cm2, kPa, C or min.")
    return replace(
        table,
        units=table.units
        | {
            name if name in table.names else table.column(name): plain_unit(unit)
            for name, unit in units.items()
        },
    )
