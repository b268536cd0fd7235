"""Meter exports of any layout, as a table with one row for each interval of each register."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from heliostore.errors import InputError
from heliostore.inputs.loads.green_button import is_green_button_xml, read_blocks, read_xml
from heliostore.inputs.tables.cells import Kind, kind_of, power_units_in
from heliostore.inputs.tables.layout import split
from heliostore.inputs.tables.stamps import holds_compact_dates
from heliostore.inputs.tables.table import Table, filled_lines, parse_table, rows_table
from heliostore.inputs.tables.text import Text, read_text

NEM12_TIME = "start (market time)"
_NEM12_RECORDS = re.compile(r'^"?200(?:\.0)?"?([,;\t])(?:.*\n){1,9}?"?300(?:\.0)?"?\1', re.MULTILINE)
_NEM12_QUALITY = re.compile(r"[AEFNSV]\d*")
_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?", re.IGNORECASE)
_NUMBERED = re.compile(
    r"(?:h|he|hh|hr|hour|hora|ora|p|period|int|interval|q|v|value|k?wh?|column)?[ _]?(\d+)(?: ?h| ?\(.*\))?",
    re.IGNORECASE,
)
_PERIODS = {24: 24, 25: 24, 48: 48, 50: 48, 96: 96, 100: 96, 144: 144, 288: 288}  # with a day of 25 hours


def read_export(path: Path, sheet: str | None, decimal: str | None) -> Table:
    text = read_text(path, sheet)
    if is_green_button_xml(text):
        return read_xml(text)
    if re.search(r'^"?100\W+NEM13', text.content[:1000], re.MULTILINE):
        raise InputError(
            f"{text.source} is a NEM13 file, which holds only the readings for bills. "
            "Ask for NEM12 interval data, or give its energy as daily_wh."
        )
    if (found := _NEM12_RECORDS.search(text.content[:10000])) and re.search(r"(?i)wh\b", found[0]):
        return _nem12(text, found[1], decimal)
    return read_blocks(text, decimal) or parse_table(text, decimal)


def _nem12(text: Text, separator: str, decimal: str | None) -> Table:
    """Australia's format: a record 200 names a register, and each record 300 below it holds a day."""
    rows: list[list[str]] = []
    lines: list[int] = []
    register, minutes, day_start = ["", "", ""], 0, 0
    for number, line in zip(*filled_lines(text.content), strict=True):
        cells = [
            cell.removesuffix(".0") for cell in split(line, separator)
        ]  # as a spreadsheet may write them
        try:
            if cells[0] == "200":
                register, minutes = [cells[1], cells[4], cells[7]], int(cells[8])
            elif cells[0] == "300":
                day = re.sub(r"(\d{4})(\d\d)", r"\1-\2-", re.sub(r"\D", "", cells[1]), count=1)
                count, day_start = 1440 // minutes, len(rows)
                values, quality = cells[2 : 2 + count], "".join(cells[2 + count : 3 + count])
                if (
                    len(values) < count
                    or any(map(_NEM12_QUALITY.fullmatch, values))
                    or kind_of(quality) is Kind.NUMBER
                ):
                    raise ValueError
                for start, value in zip(range(0, 1440, minutes), values, strict=True):
                    rows.append([f"{day} {start // 60}:{start % 60:02}", value * (quality != "N"), *register])
                lines += [number] * count
            elif cells[0] == "400" and cells[3] == "N":  # null data, written as zeros
                for row in rows[day_start + int(cells[1]) - 1 : day_start + int(cells[2])]:
                    row[1] = ""
        except (ValueError, IndexError, ZeroDivisionError):
            raise InputError(
                f"{text.source}, line {number}: this NEM12 record is cut short, or does not fit the interval "
                "length of its register. Download the file again."
            ) from None
    table = rows_table(text.source, (NEM12_TIME, "value", "NMI", "Register", "unit"), rows, lines, separator)
    return replace(table, decimal=decimal or ("." if separator == "," else None))


def unfold_days(table: Table) -> tuple[Table, list[str]]:
    """From a day to a row, a day to a column or a sensor to a row. Also gives the columns unfolded."""
    if len(table.names) >= 25 and (slots := _slots(table)):
        kept = [name for name in table.names if name not in slots and table.kind(name) is not Kind.EMPTY]
        kept = [name for name in kept if not re.search(r"total|sum|\d:\d\d", name, re.IGNORECASE)]
        time = "time of day" if ":" in next(iter(slots.values())) else "period"
        return _unfolded(table, slots, kept, time), list(slots)
    days = [name for name in table.names[1:] if kind_of(name) is Kind.TIME and not _CLOCK.match(name)]
    if len(days) > 1 and len({found[0] for day in days if (found := re.search(r"\d:\d\d", day))}) > 1:
        labels = [name for name in table.names if name not in days]
        return _unfolded(table, dict(zip(days, days, strict=True)), labels, "time"), days
    if len(days) > 1 and len(table) in _PERIODS:
        time = "time of day" if table.kind(table.names[0]) is Kind.TIME else "period"
        cells = table.cells()
        rows = [(day, row[0], row[table.names.index(day)]) for day in days for row in cells]
        return _like(table, ["date", time, "value"], rows, list(table.lines) * len(days)), days
    return table, []


def _slots(table: Table) -> dict[str, str]:
    """The columns that are intervals of a day, each with its time or its number."""
    dates = [
        name for name in table.names if table.kind(name) is Kind.TIME or holds_compact_dates(table, name)
    ]
    if not dates or len({cell.partition(" ")[2] for cell in table.sample(dates[0]) if ":" in cell}) > 1:
        return {}
    names = [
        name for name in table.names if name not in dates and table.kind(name) in (Kind.NUMBER, Kind.EMPTY)
    ]
    clocks = {name: found for name in names if (found := _CLOCK.findall(name))}
    if len(clocks) >= 24:
        times = {name: " - ".join(found[:2]) for name, found in clocks.items()}
        first, *_, last = times
        if (
            re.fullmatch(r"0?0:00(:00)?|12:00(:00)? ?am", times[last], re.IGNORECASE)
            and times[first] != times[last]
        ):
            times[last] = "24:00"
        return times
    numbered = [name for name in names if _NUMBERED.fullmatch(name)]
    while numbered and len(numbered) not in _PERIODS and table.kind(numbered[-1]) is Kind.EMPTY:
        numbered.pop()
    if len(numbered) not in _PERIODS or (not table.has_header and len(numbered) != _PERIODS[len(numbered)]):
        return {}
    return {name: str(period) for period, name in enumerate(numbered, 1)}


def _unfolded(table: Table, slots: dict[str, str], kept: list[str], time: str) -> Table:
    units = set().union(*map(power_units_in, slots))
    value = f"value ({units.pop().replace('mw', 'MW')})" if len(units) == 1 else "value"
    positions = [table.names.index(name) for name in kept]
    columns = [(table.names.index(name), slot) for name, slot in slots.items()]
    rows, lines = [], []
    for line, cells in zip(table.lines, table.cells(), strict=True):
        labels = [cells[position].removesuffix(" 00:00") for position in positions]
        # Empty cells are left out, so that the hour which the clocks skip shows.
        day = [(*labels, slot, cells[at]) for at, slot in columns if kind_of(cells[at]) is not Kind.EMPTY]
        rows += day
        lines += [line] * len(day)
    if not rows:
        raise InputError(f"{table.source} has one day to a row, but no values. Export it again.")
    names = ["date" if holds_compact_dates(table, name) else name for name in kept]
    return _like(table, [*names, time, value], rows, lines)


def _like(table: Table, names: list[str], rows: Sequence[Sequence[str]], lines: list[int]) -> Table:
    unfolded = rows_table(table.source, names, rows, lines, table.separator)
    return replace(unfolded, preamble=table.preamble, line_word=table.line_word, decimal=table.decimal)
