"""Which columns of a table hold the load, and in which unit."""

import json
import re
from collections.abc import Sequence

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.loads import names as known
from heliostore.inputs.sections import WATT_HOURS_PER_UNIT, WATTS_PER_UNIT
from heliostore.inputs.tables.cells import Kind, is_unit, plain_unit, power_units_in
from heliostore.inputs.tables.table import Table, listing

_UNITS = {plain_unit(unit): unit for unit in WATTS_PER_UNIT | WATT_HOURS_PER_UNIT}
_PER_HOUR = re.compile(r"w ?/ ?h(?:ou)?r?\b", re.IGNORECASE)  # kW/h, a common slip for kWh


def as_toml(values: Sequence[str]) -> str:
    return json.dumps(values[0] if len(values) == 1 else list(values), ensure_ascii=False)


def numeric_columns(table: Table, time: Sequence[str]) -> list[str]:
    """Those that hold numbers, leaving out a count of the rows and the number of the meter."""
    others = [name for name in table.names if name not in time]
    numeric = [name for name in others if table.kind(name) is Kind.NUMBER]
    if not numeric:
        for name in others[-1:]:
            table.numbers(name)  # says which cell is no number
        raise InputError(f"{table.source} has no column of numbers besides the time. Add the values.")
    values = [name for name in numeric if not (known.is_identity(name) or _is_code(table, name))] or numeric
    counts_rows = (
        values[0] == "column 1" and len(values) > 1 and (np.diff(table.numbers(values[0])) == 1).all()
    )
    return values[1:] if counts_rows else values


def _is_code(table: Table, name: str) -> bool:
    """In any language, a meter's number is long and the same from row to row."""
    cells = set(table.sample(name))
    return len(cells) <= 3 and all(re.fullmatch(r"\d{8,}", cell) for cell in cells)


def only_column(table: Table, time: Sequence[str]) -> list[str]:
    if len(numeric := numeric_columns(table, time)) > 1:
        raise _several(table, numeric)
    return numeric


def power_columns(table: Table, time: Sequence[str], is_load: bool, notes: list[str]) -> list[str]:
    """One column, or one for each rate of a tariff. Names count for more than units do."""
    numeric = numeric_columns(table, time)
    powers = [name for name in numeric if not _other_unit(table, name)] or numeric
    fitting = [name for name in powers if not (is_load and known.is_no_load(name))]
    if not fitting:
        if len(powers) > 1:
            raise _several(table, powers)
        notes.append(f"{table.source}: {powers[0]!r} was read as the load, although its name says otherwise.")
        return powers

    with_unit = [name for name in fitting if header_unit(table, name)]
    tiers = [list(filter(test, fitting)) for test in (known.is_load, known.is_import) if is_load]
    tiers += [with_unit, [name for name in fitting if known.POWER.search(known.words(name))], fitting]
    best = next(tier for tier in tiers if tier)
    if with_unit and not (best := [name for name in best if name in with_unit]):
        raise _several(table, fitting)
    if len(best) > 1 and not is_load:
        best = [name for name in best if known.POWER.search(known.words(name))] or best
    if len(best) > 1:
        if not (table.has_header and known.are_tariffs(best) and _take_turns(table, best)):
            raise _several(table, best + [name for name in fitting if name not in best])
        notes.append(
            f"{table.source}: the rates {listing(best)} were summed. Set column to choose otherwise."
        )
    elif rivals := [name for name in with_unit if name not in best]:
        notes.append(
            f"{table.source}: {best[0]!r} was read, not {listing(rivals)}. Set column to change that."
        )
    return best


def _take_turns(table: Table, names: list[str]) -> bool:
    """A meter books to one rate at a time. A whole day has several, so there the names must say so."""
    if all(known.is_import(name) or "tari" in name.lower() for name in names):
        return True
    flows = np.nan_to_num([table.numbers(name) for name in names])
    return bool(((flows > 0).sum(axis=0) > 1).mean() < 0.1)


def _several(table: Table, names: list[str]) -> InputError:
    names = sorted(names, key=lambda name: len(set(table.sample(name))) <= 12)  # a year or a month goes last
    written = [str(table.names.index(name) + 1) if _has_twin(table, name) else name for name in names[:2]]
    return InputError(
        f"{table.source} has several columns of numbers: {listing(names)}. Add column = "
        f"{as_toml(written[:1])} for one of them, or column = {as_toml(written)} for a sum."
    )


def _has_twin(table: Table, name: str) -> bool:
    return " (column " in name or any(other.startswith(f"{name} (column ") for other in table.names)


def header_unit(table: Table, name: str) -> str | None:
    if unit := _UNITS.get(table.units.get(name) or plain_unit(name)):
        return unit
    return None if "/m" in name else _only(power_units_in(name))


def _other_unit(table: Table, name: str) -> str | None:
    unit = table.units.get(name, "")
    return unit if is_unit(unit) and not header_unit(table, name) else None


def _only(units: set[str]) -> str | None:
    return _UNITS.get(units.pop()) if len(units) == 1 else None


def unit_column(table: Table, name: str) -> str | None:
    """The column that gives each row's unit: the next one to the right, or else to the left."""
    position = table.names.index(name)
    for other in (*table.names[position + 1 :], *reversed(table.names[:position])):
        if table.kind(other) is Kind.WORD:
            cells = {cell for cell in table.sample(other) if cell.strip("- ")}
            is_named = known.UNIT.search(known.words(other))
            if is_named or (all(map(is_unit, cells)) and any(map(power_units_in, cells))):
                return other
    return None


def unit_in_rows(table: Table, name: str) -> str | None:
    """The unit that a column's rows give beside it, plainly spelt. They must agree."""
    if column := unit_column(table, name):
        cells = table.text(column)[~np.isnan(table.numbers(name))].unique()
        units = {plain_unit(cell) for cell in cells if cell.strip("- ")}
        if len(units) > 1:
            raise InputError(
                f"{table.source} has rows in {listing(cells)}. Keep those of one unit with "
                f"where = {{ {as_toml([column])} = {as_toml(cells[:1])} }}."
            )
        return next(iter(units), None)
    labels = (
        cell for other in table.names if table.kind(other) is Kind.WORD for cell in set(table.sample(other))
    )
    units = set().union(*(power_units_in(label) for label in labels if label.endswith((")", "]"))))
    return units.pop() if len(units) == 1 else None


def power_unit(table: Table, name: str, stated: str | None, assumed: str | None) -> tuple[str, bool]:
    """A column's unit, and whether the file itself gives it."""
    written, place = header_unit(table, name), "header gives"
    other = _other_unit(table, name)
    if written in WATTS_PER_UNIT and _PER_HOUR.search(name):
        return stated or f"{written}h", True
    if written is None and other is None and (beside := unit_in_rows(table, name)):
        written, place = _UNITS.get(beside) or _only(power_units_in(beside)), "rows give"
        other = beside if written is None and is_unit(beside) else None
    if other:
        raise InputError(
            f"{table.source}: column {name!r} is in {other}, not {', '.join(_UNITS.values())}. "
            "Choose another column, or convert this one."
        )
    if stated and written and stated != written:
        raise table.error(
            0,
            f"the {place} {name!r} in {written}, but unit is {stated!r}. "
            f'Set unit = "{written}", or correct the file.',
        )
    above = _unit_above(table)
    if unit := stated or written or above or assumed:
        return unit, unit in (written, above)
    raise InputError(
        f"{table.source} does not give the unit of {name!r}. Set unit to W, kW or MW for power, "
        "or to Wh, kWh or MWh for the energy in each interval."
    )


def _unit_above(table: Table) -> str | None:
    """A unit in the preamble. One that follows a number is some other fact, such as a contract's 6 kW."""
    lines = (line for line in table.preamble if not re.match(r"\W*(address|name|for)\b", line, re.IGNORECASE))
    return _only(power_units_in(re.sub(r"\d ?[kKM]?[wW]\w*", " ", "\n".join(lines))))
