"""pandas objects in the place of a scenario's files."""

import hashlib
import pickle
from collections.abc import Mapping
from typing import Any

# Each argument of `prepare`, with the table that it feeds and what that needs if the scenario lacks it.
TABLES: dict[str, tuple[str, dict[str, Any]]] = {
    "weather": ("weather", {}),
    "load": ("load", {"unit": "W"}),
    "dc_load": ("dc_load", {"unit": "W"}),
    "buy_prices": ("grid.buy_prices", {}),
    "sell_prices": ("grid.sell_prices", {}),
}
_SOURCE_KEYS = ("file", "hourly_w", "appliances", "daily_wh")


def lacking_tables(tables: Any, data: Mapping[str, Any]) -> dict[str, Any]:
    """Overrides that give each object a table. `tables` is a scenario, or what its file holds."""
    return {path: empty for path, empty in map(TABLES.__getitem__, data) if _at(tables, path) is None}


class GivenData:
    """An object stands in for its table's source, until an override names another source."""

    def __init__(self, scenario: Any = None, data: Mapping[str, Any] | None = None) -> None:
        self._data = {
            name: (_source(_at(scenario, TABLES[name][0])), _copied(one))
            for name, one in (data or {}).items()
        }

    def __bool__(self) -> bool:
        return bool(self._data)

    def for_table(self, name: str, section: Any) -> Any:
        source, given = self._data.get(name, (None, None))
        return given if given is not None and section is not None and source == _source(section) else None

    @property
    def digest(self) -> str:
        return hashlib.sha256(pickle.dumps(self._data)).hexdigest() if self else ""


def _at(table: Any, path: str) -> Any:
    for name in path.split("."):
        table = table.get(name) if isinstance(table, Mapping) else getattr(table, name, None)
    return table


def _source(section: Any) -> tuple[Any, ...]:
    return tuple(getattr(section, key, None) for key in _SOURCE_KEYS)


def _copied(given: Any) -> Any:
    """Its owner may go on to change it."""
    if isinstance(given, tuple):
        return tuple(map(_copied, given))
    return given.copy() if hasattr(given, "copy") else given
