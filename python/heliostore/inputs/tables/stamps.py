"""The time of each row, in whichever columns and spelling a file gives it."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, tzinfo

import numpy as np
import pandas as pd
from dateutil import parser

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import Kind, name_key, split_unit, tidy
from heliostore.inputs.tables.table import Table
from heliostore.inputs.tables.zones import ABBREVIATIONS, fixed_zone, zone_in_header

NOMINAL_YEAR = 2001  # for typical years and rows without a date; it has no leap day and starts on a Monday
SECONDS_PER_UNIT = {"ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}

_TIME_NAMES = (
    *("time(UTC)", "timestamp", "datetime", "period_start", "start", "period_end", "test time", "prog time"),
    *("total time", "elapsed time", "elapsed", "time", "date", "local_time", "zeit", "temps", "datum"),
    *("fecha", "seconds", "minutes", "hours", "hour", "t"),
)
_PART_NAMES = (
    ("year", "yr", "yyyy"),
    ("month", "mo", "mm"),
    ("day", "dy", "dd"),
    ("hour", "hr", "hh"),
    ("minute", "min", "mn"),
)
_HOUR_NAMES = (
    *("hour", "hr", "hour ending", "he", "hora", "ora", "heure", "stunde", "uur", "time"),
    *("tid", "tijd", "uhrzeit", "godzina"),
    *("period", "settlement period", "trading period", "interval", "periodo"),
)
_ENDS = re.compile(
    r"(?<![a-z])end|End|\bEND|[a-z]To\b|(?i:(?<![a-z])(?:until|to|bis|tot|till?|fin|hasta)(?![a-z]))"
)
_STARTS = re.compile(
    r"start|begin|(?<![a-z])(?:from|von|van|vanaf|fra|från|d[ée]but|desde)(?![a-z])|datefrom", re.IGNORECASE
)
_RANGE = re.compile(
    r"(?P<start>.*?(?:\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?: ?(?:z|[+-]\d\d:?\d\d))?"
    r"|\d[-/.]\d+[-/.]\d+(?= )))"
    r"(?: ?[/–—~] ?| (?:to|bis|tot|à) | ?- |-(?=\d+[-/.]\d))\w.*"
)
_DASHED_RANGE = re.compile(r"(?P<start>.*\d:\d\d(?: ?[ap]m)?)-(?P<end>\d\d?:\d\d)(?::\d\d)?(?: ?[ap]m)?")
_DOTTED_CLOCK = re.compile(r"(?<=\d[ t])\d\d?(?:\.[0-5]\d){1,2}$")
_HOUR_RANGE = re.compile(r"(\d\d?) ?[-–] ?\d\d?")
_OF_THE_RECORD = re.compile(r"creat|updat|revis|modif|insert|upload|download", re.IGNORECASE)
_PERIODS_A_DAY = (24, 48, 96, 144, 288)
_COMPACT = re.compile(r"^((?:19|20)\d\d)(\d\d)(\d\d)[:t _]?(\d\d)?(\d\d)?(\d\d)?(?=$|z|[+-])")
_STAMP = re.compile(
    r"(?P<date>.*?)(?:(?:^|[ t_,]+)(?P<hour>\d+):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap]m)? ?(?P<zone>(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4})?)?"
)
_NUMERIC_DATE = re.compile(r"(\d\d?)([-/.])(\d\d?)(?:\2(\d\d|\d{4}))?\.?")
_YEAR_FIRST_DATE = re.compile(r"(\d{4})[-/.]?(\d\d?)[-/.]?(\d\d?)")
_EPOCH = date(1970, 1, 1)
NOMINAL_START = (date(NOMINAL_YEAR, 1, 1) - _EPOCH).days * 86400.0


@dataclass(frozen=True, eq=False)
class Stamps:
    """Seconds since 1970 on the file's own clock."""

    seconds: np.ndarray
    offsets: np.ndarray | None = None  # seconds east of UTC, if each stamp states them
    zone: tzinfo | None = None  # if the header states it
    dated: bool = True  # whether the dates are the file's own
    convention: str | None = None  # "start" or "end", if the stamps or their names show it
    is_standard: bool = False  # whether they are known to be free of daylight saving

    def take(self, rows: np.ndarray) -> "Stamps":
        offsets = None if self.offsets is None else self.offsets[rows]
        return replace(self, seconds=self.seconds[rows], offsets=offsets)


def time_columns(table: Table, time_column: str | None = None) -> tuple[str, ...]:
    """One column, a date and a time of day, or the parts of a date; none if the table has no time."""
    if time_column:
        first: str | None = table.column(time_column)
    else:
        parts = [table.find(*names) for names in _PART_NAMES]
        named = [
            name for alias in _TIME_NAMES if (name := table.find(alias)) and not _is_temperature(table, name)
        ]
        stamped = [name for name in (*named, *table.names) if table.kind(name) is Kind.TIME]
        stamped.sort(key=_rank)
        if all(parts[1:3]) and all(_shape(table, name) == "clock" for name in stamped):
            parts[3] = parts[3] or next(iter(stamped), None)
            return tuple(part or "" for part in parts)
        first = next(iter(stamped + named), None) or next(
            (name for name in table.names if holds_compact_dates(table, name) or _counts_time(table, name)),
            None,
        )
    if first is None:
        return ()
    is_day = first == table.find("date") and all(re.fullmatch(r"\d{5}|\d{8}", c) for c in table.sample(first))
    if table.kind(first) is not Kind.TIME and not is_day:
        return (first,)
    shapes = {
        name: _shape(table, name)
        for name in (first, *sorted(table.names, key=_rank))
        if table.kind(name) is Kind.TIME
    }
    by_shape = {shape: name for name, shape in reversed(shapes.items())}
    clock = by_shape.get("clock") or table.find(*_HOUR_NAMES)
    if clock and table.kind(clock) is Kind.WORD and not all(map(_HOUR_RANGE.fullmatch, table.sample(clock))):
        clock = None
    day = by_shape.get("date") or table.find("date")
    pair = (day, clock) if day and clock and clock != day else ()
    if (stamp := by_shape.get("stamp")) and not (time_column and shapes.get(first) != "stamp"):
        # A stamp that many rows share, beside a date and a time of day, tells when they were revised.
        is_coarse = pair and not time_column and 2 * _times_in(table, (stamp,)) <= _times_in(table, pair)
        return pair if is_coarse else (stamp,)
    return pair or (first,)


def _rank(name: str) -> tuple[bool, bool]:
    """Of several times, that of the reading comes before that of its record, and a start before an end."""
    return bool(_OF_THE_RECORD.search(name)), _is_end(name)


def _times_in(table: Table, columns: tuple[str, ...]) -> int:
    return len(set(zip(*map(table.text, columns), strict=True)))


def holds_compact_dates(table: Table, name: str) -> bool:
    """Such as 20240131 or 202401311400, which pass for numbers."""
    return all(
        re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d(\d\d){0,3}", cell) for cell in table.sample(name) or [""]
    )


def _counts_time(table: Table, name: str) -> bool:
    """A spreadsheet's days or Unix time, under a name such as "Interval End"."""
    is_named = _ENDS.search(name) or _STARTS.search(name) or re.search(r"(?i)date|time|epoch", name)
    if not is_named or table.kind(name) is not Kind.NUMBER:
        return False
    if not all(re.fullmatch(r"(\d{5}|\d{9,10}|\d{12,13})([.,]\d+)?", cell) for cell in table.sample(name)):
        return False
    numbers = table.numbers(name)
    return bool((numbers.min() > 1e8 and np.ptp(numbers) > 0) or _is_serial_date(numbers, table, name))


def _is_end(name: str) -> bool:
    return bool(_ENDS.search(name)) and not _STARTS.search(name)


def _convention_in(table: Table, columns: tuple[str, ...]) -> str | None:
    """What a name such as "period_end" or "Hour Ending" says about the stamps."""
    if any(map(_is_end, columns)) or "identifiant prm" in "".join(table.preamble).lower():  # Enedis
        return "end"
    has_ends = any(_is_end(name) and table.kind(name) is Kind.TIME for name in table.names)
    return "start" if has_ends or _STARTS.search(" ".join(columns)) else None


def _is_temperature(table: Table, name: str) -> bool:
    """`T` is not `t`."""
    is_t = name_key(split_unit(name)[0]) == "t"
    return (
        is_t and name[0] == "T" and table.units.get(name) not in SECONDS_PER_UNIT and name != table.names[0]
    )


def _shape(table: Table, name: str) -> str:
    cells = [cell.strip() for cell in table.sample(name) if cell.strip()]
    if all(re.match(r"\d{1,3}:\d\d", cell) for cell in cells):
        return "clock"
    timed = any(re.search(r"\d:\d\d|\dT\d", cell) and not cell.endswith(" 00:00:00") for cell in cells)
    return "stamp" if timed else "date"


def read_stamps(table: Table, columns: tuple[str, ...], day_first: bool | None = None) -> Stamps:
    stamps = _from_parts(table, columns) if len(columns) > 2 else _from_dates(table, columns, day_first)
    return replace(stamps, convention=stamps.convention or _convention_in(table, columns))


def _from_dates(table: Table, columns: tuple[str, ...], day_first: bool | None) -> Stamps:
    zone = zone_in_header(" ".join(columns))
    if table.kind(columns[0]) is Kind.NUMBER and not _COMPACT.fullmatch(table.text(columns[0])[0]):
        days = _from_numbers(table, columns[0], zone)
    else:
        days = replace(
            _from_text(table, columns[0], day_first), zone=zone, dated=_shape(table, columns[0]) != "clock"
        )
    return days if len(columns) == 1 else replace(_within_days(table, columns[1], days.seconds), zone=zone)


def _within_days(table: Table, name: str, days: np.ndarray) -> Stamps:
    """From each row's midnight, and its time of day, its hour, or the number of its period."""
    if table.kind(name) is Kind.WORD:
        hours = table.text(name).str.extract(_HOUR_RANGE)[0].to_numpy(float)
        if (wrong := ~(hours < 24)).any():
            raise table.error(int(wrong.argmax()), f"{name!r} is no hour of the day. Write it like 14:00.")
        return Stamps(days + hours * 3600, convention="start")
    if table.kind(name) is not Kind.NUMBER:
        clock = _from_text(table, name, None, wrap=False)
        seconds = clock.seconds - NOMINAL_START
        convention = clock.convention or ("end" if seconds.max() == 86400 else None)
        return Stamps(days + seconds, clock.offsets, convention=convention)
    counts = _filled(table, name)
    periods = next((each for each in _PERIODS_A_DAY if each <= counts.max() <= each * 25 / 24), None)
    if periods and counts.min() == 1 and not (counts % 1).any():
        return _from_periods(days, counts, 86400 // periods)
    if periods is None and counts.max() + 1 in _PERIODS_A_DAY[1:] and counts.min() == 0:
        return Stamps(days + counts * 86400 / (counts.max() + 1), convention="start")
    if 300 < counts.max() <= 2400 and (counts % 100 < 60).all():  # 1430 for 14:30
        counts = counts // 100 + counts % 100 / 60
    elif 30 in (hundredths := np.round(counts % 1 * 100)) and (hundredths < 60).all():  # 14.30
        counts = counts // 1 + hundredths / 60
    if (wrong := (counts < 0) | (counts > 24)).any():
        raise table.error(int(wrong.argmax()), f"{name!r} is no hour or period of the day. Correct it.")
    return Stamps(days + counts * 3600)


def _from_periods(days: np.ndarray, counts: np.ndarray, step: int) -> Stamps:
    """Period 1 ends one step after midnight. A Sunday of 23 or 25 hours changes the clock."""
    dates, position = np.unique(days, return_inverse=True)
    lengths = np.zeros(len(dates))
    np.maximum.at(lengths, position, counts * step)
    months = dates.astype("datetime64[s]").astype("datetime64[M]").astype(int) % 12 + 1
    may_change = (dates // 86400 % 7 == 3) & np.isin(months, (3, 4, 9, 10, 11))
    lengths[-1] = max(lengths[-1], 86400)  # the last day may be cut short
    changes = np.where(may_change & (np.abs(lengths - 86400) == 3600), 86400 - lengths, 0)
    ahead = np.cumsum(changes) - changes
    ahead -= min(np.cumsum(changes).min(), 0)
    return Stamps(days + counts * step - ahead[position], convention="end", is_standard=bool(changes.any()))


def elapsed_seconds(table: Table, columns: tuple[str, ...]) -> np.ndarray:
    """Seconds as a log counts them, or since its first stamp."""
    if len(columns) == 1 and table.kind(columns[0]) is Kind.NUMBER:
        numbers = _filled(table, columns[0])
        if not _is_serial_date(numbers, table, columns[0]):
            is_unix_ms = 1e11 < numbers.min() <= numbers.max() < 7e12
            return numbers * (_seconds_per_unit(table, columns[0]) or (1e-3 if is_unix_ms else 1.0))
    try:
        readings = [read_stamps(table, columns)]
    except AmbiguousDateError:
        readings = [read_stamps(table, columns, day_first) for day_first in (True, False)]
    # Only durations matter here, and the wrong order of day and month leaps by weeks.
    stamps = min(readings, key=lambda reading: np.ptp(reading.seconds))
    seconds = stamps.seconds - (0 if stamps.offsets is None else stamps.offsets)
    return np.round(seconds - seconds[0], 6)


class AmbiguousDateError(InputError):
    """Nothing in the dates tells the day from the month."""


def _filled(table: Table, name: str) -> np.ndarray:
    numbers = table.numbers(name)
    if np.isnan(numbers).any():
        raise table.error(int(np.isnan(numbers).argmax()), f"{name!r} is empty. Fill it or remove the row.")
    return numbers


def _from_parts(table: Table, columns: tuple[str, ...]) -> Stamps:
    zeros = np.zeros(len(table))
    year = _filled(table, columns[0]) if columns[0] else zeros + NOMINAL_YEAR
    month, day = _filled(table, columns[1]), _filled(table, columns[2])
    minute = _filled(table, columns[4]) if columns[4] else zeros
    if not columns[0] and ((month == 2) & (day == 29)).any():
        year = year + 3
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    parts = pd.DataFrame({"year": year, "month": month, "day": day}).clip(0, 9999)
    days = pd.to_datetime(parts, errors="coerce")
    wrong = days.isna().to_numpy() | (minute < 0) | (minute > 60)
    wrong |= (year < 1900) | (year > 2200) | (month > 12) | (day > 31)
    if wrong.any():
        raise table.error(int(wrong.argmax()), "there is no such date or time. Correct it.")
    midnights = days.to_numpy("datetime64[s]").astype(float)
    stamps = _within_days(table, columns[3], midnights) if columns[3] else Stamps(midnights)
    if stamps.convention == "end" and minute.any():  # the minutes lie within hours that are numbered from 1
        convention = "end" if minute.max() == 60 else None
        stamps = replace(stamps, seconds=stamps.seconds - 3600, convention=convention)
    return replace(stamps, seconds=stamps.seconds + minute * 60, zone=zone_in_header(columns[3]))


def _seconds_per_unit(table: Table, name: str) -> float | None:
    unit = table.units.get(name) or split_unit(f"time ({name})")[1]
    return SECONDS_PER_UNIT.get(unit or "")


def _is_serial_date(numbers: np.ndarray, table: Table, name: str) -> bool:
    """Whether these are a spreadsheet's days since 1900, which rows part into fractions."""
    within = 18_000 < numbers.min() <= numbers.max() < 75_000 and not _seconds_per_unit(table, name)
    return bool(within and ("date" in name.lower() or np.median(np.abs(np.diff(numbers, append=0))) < 0.05))


def _from_numbers(table: Table, name: str, zone: tzinfo | None) -> Stamps:
    numbers = _filled(table, name)
    if _is_serial_date(numbers, table, name):
        return Stamps(np.round((numbers - 25569) * 86400, 3), zone=zone)
    for per_second in (1, 1000):
        if 1e8 < numbers.min() / per_second <= numbers.max() / per_second < 7e9:
            return Stamps(numbers / per_second, zone=fixed_zone(0))
    unit = _seconds_per_unit(table, name)
    if unit is None and len(numbers) in (24, 8760, 8784) and (np.diff(numbers) == 1).all():
        unit = 3600.0
    if unit is None or np.abs(numbers * unit).max() > 7e9:
        raise table.error(
            0, f"{name!r} holds neither dates nor a known unit. Use dates, or name it like 'time (h)'."
        )
    return Stamps(NOMINAL_START + numbers * unit, zone=zone, dated=False)


def _from_text(table: Table, name: str, day_first: bool | None, wrap: bool = True) -> Stamps:
    cells = table.text(name)
    ranges = _range_pattern(table.sample(name))
    seconds = np.empty(len(cells))
    date_rows: dict[str, int] = {}  # each date, and the first row that has it
    dated_from = np.empty(len(cells), dtype=int)
    zones: list[str | None] = []
    for row, cell in enumerate(cells):
        text = cell.strip().lower() if cell.isascii() else tidy(cell)
        if ranges and (span := ranges.fullmatch(text)):
            text = span["start"]
        if ":" not in text:
            text = _DOTTED_CLOCK.sub(lambda clock: clock[0].replace(".", ":"), text)
        if text[:8].isdigit():
            text = _COMPACT.sub(lambda m: "{}-{}-{} {}:{}:{}".format(*m.groups("00")), text)
        match = _STAMP.fullmatch(text) if 0 < len(text) < 80 else None
        if match is None or (match["date"] and int(match["hour"] or 0) > 24):
            raise _unreadable(table, row, name, cell)
        day, hour, minute, second, half, zone = match.groups()
        hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour or 0)
        seconds[row] = hours * 3600 + int(minute or 0) * 60 + float((second or "0").replace(",", "."))
        dated_from[row] = date_rows.setdefault(day, row)
        zones.append(zone)

    convention = "start" if ranges else None
    if list(date_rows) == [""]:
        midnights = np.cumsum(np.diff(seconds, prepend=0) < -43200) if wrap else 0
        return Stamps(
            NOMINAL_START + seconds + 86400 * midnights, _offsets(table, zones), convention=convention
        )
    day_first = _day_comes_first(table, name, date_rows, day_first)
    days = np.zeros(len(cells))
    for text, row in date_rows.items():
        try:
            days[row] = (_parse_date(text, day_first) - _EPOCH).days
        except (ValueError, OverflowError):
            raise _unreadable(table, row, name, cells[row]) from None
    return Stamps(days[dated_from] * 86400 + seconds, _offsets(table, zones), convention=convention)


def _range_pattern(cells: list[str]) -> re.Pattern[str] | None:
    """How the stamps are written, if they are ranges. In "10:00-10:30" the end must not pass for a zone."""
    texts = [tidy(cell)[:80] for cell in cells]
    if any(map(_RANGE.fullmatch, texts)):
        return _RANGE
    ends = {match["end"] for text in texts if (match := _DASHED_RANGE.fullmatch(text))}
    return _DASHED_RANGE if len(ends) > 2 else None


def _unreadable(table: Table, row: int, name: str, cell: str) -> InputError:
    return table.error(
        row, f"{cell[:40]!r} in column {name!r} is not a date and time. Write it like 2024-01-31 14:00."
    )


def _day_comes_first(table: Table, name: str, date_rows: dict[str, int], stated: bool | None) -> bool:
    numeric = [(match, row) for text, row in date_rows.items() if (match := _NUMERIC_DATE.fullmatch(text))]
    if stated is not None:
        return stated
    for match, _ in numeric:
        if max(int(match[1]), int(match[3])) > 12:
            return int(match[1]) > 12
    if pattern := re.search(r"(dd|mm)[-/.](dd|mm)", name.lower()):
        return pattern[1] == "dd"
    for match, row in numeric:
        if int(match[1]) != int(match[3]) and match[2] != ".":  # dots are used with the day first only
            raise AmbiguousDateError(
                f"{table.place(row)}: {match[0]!r} is ambiguous: it may have the day or the month first. "
                "Set day_first to true or false, or write dates like 2024-01-31."
            )
    return True


def _parse_date(text: str, day_first: bool) -> date:
    if match := _YEAR_FIRST_DATE.fullmatch(text):
        found = date(*map(int, match.groups()))
    elif match := _NUMERIC_DATE.fullmatch(text):
        day, month = (match[1], match[3]) if day_first else (match[3], match[1])
        year = int(match[4] or NOMINAL_YEAR)
        found = date(year + (0 if year > 99 else 2000 if year < 50 else 1900), int(month), int(day))
    elif re.search(r"[a-z]{3}", text) and re.search(r"\d", text):
        found = parser.parse(text, default=datetime(NOMINAL_YEAR, 1, 1), dayfirst=True, ignoretz=True).date()
    else:
        raise ValueError(text)
    if not 1900 <= found.year <= 2200:
        raise ValueError(text)
    return found


def _offsets(table: Table, zones: list[str | None]) -> np.ndarray | None:
    if not any(zones):
        return None
    hours = {}
    for zone in dict.fromkeys(zones):
        if match := re.search(r"([+-])(\d\d?):?(\d\d)?$", zone or ""):
            hours[zone] = (int(match[2]) + int(match[3] or 0) / 60) * (-1 if match[1] == "-" else 1)
        else:
            hours[zone] = ABBREVIATIONS.get((zone or "").upper(), np.inf)
        if abs(hours[zone]) > 14:
            raise table.error(
                zones.index(zone), "this stamp's time zone is missing or unknown. Write it like +01:00."
            )
    return np.array([hours[zone] for zone in zones]) * 3600.0
