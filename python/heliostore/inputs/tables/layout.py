"""Finding the table in a file's lines: its separator, its header, and what stands above and below it."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from heliostore.inputs.tables.cells import Kind, is_unit, kind_of

NO_SEPARATOR = "\x1f"  # occurs in no text, so that a line is one cell
_LONGEST_PREAMBLE = 500
_SAMPLE_SIZE = 40
_UNIT_ROW_WORDS = re.compile(r"[\[(].*[\])]|units?|avg|smp|tot|ts|rn|utc|[ymdhs:/. -]{5,}", re.IGNORECASE)
_VALUES = (Kind.NUMBER, Kind.TIME)


@dataclass(frozen=True)
class Layout:
    """Positions among the lines. `header` is None where the numbers start without one."""

    header: int | None
    units: int | None
    first: int
    end: int


def split(line: str, separator: str) -> list[str]:
    if '"' not in line or len(line) > csv.field_size_limit():
        return [cell.strip() for cell in line.split(separator)]
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


def sample_of(lines: list[str], size: int = _SAMPLE_SIZE) -> list[str]:
    """Lines from all over the file. The odd stride keeps clear of any daily rhythm."""
    return lines[:: len(lines) // size | 1]


def find_separator(lines: list[str]) -> str:
    """The separator that parts the lines into the most values. A comma wins only if no other will do."""
    sample = sample_of(lines)

    def rows_of_values(separator: str) -> int:
        rows = (split(line, separator)[:50] for line in sample if separator in line)
        return sum(len(row) > 1 and _mostly_values(row) for row in rows)

    counts = {separator: rows_of_values(separator) for separator in "\t;|,"}
    best = max(counts.values())
    alone = sum(kind_of(line.strip('"')) in _VALUES and not re.search(r"[, \t]", line) for line in sample)
    if best and best >= alone:
        separator = next(separator for separator, count in counts.items() if count >= 0.6 * best)
        return NO_SEPARATOR if separator == "," and _is_one_column_with_commas(lines) else separator
    spaced = sum(len(row := line.split()) > 1 and _mostly_values(row) for line in sample if " " in line)
    return " " if spaced > alone else NO_SEPARATOR


def _mostly_values(row: list[str]) -> bool:
    kinds = Counter(map(kind_of, row))
    values = kinds[Kind.NUMBER] + kinds[Kind.TIME]
    return values >= 2 or values > kinds[Kind.WORD]


def _is_one_column_with_commas(lines: list[str]) -> bool:
    """Whether "12,5" stands below a header of one name."""
    number = re.compile(r"-?\d+(,\d+)?")
    words = [line for line in lines[:_LONGEST_PREAMBLE] if not number.fullmatch(line)]
    is_above = 0 < len(words) < len(lines) and lines[len(words) - 1] == words[-1]
    return is_above and not re.search(r"[,#]", words[-1])


def find_layout(lines: list[str], separator: str) -> Layout | None:
    """Where the table lies, or None if no rows of numbers are found."""
    columns = _value_columns(lines, separator)
    rows = _Rows(lines, separator, list(columns), list(columns.values()))
    head = range(min(len(lines), _LONGEST_PREAMBLE))
    start = next((row for length in (3, 1) for row in head if rows.are_data(row, length)), None)
    if start is None:
        return None
    end = len(lines)
    while end > start + 1 and rows.is_footer(end - 1):
        end -= 1

    # Rows between the header and the first clean rows are data too, so that a bad cell is reported.
    header = next((row for row in reversed(range(start)) if rows.is_header(row) or rows.is_units(row)), None)
    if header is None:
        while start and rows.kinds(start - 1)[0] in _VALUES:
            start -= 1
        return Layout(None, None, start, end)
    header = lines.index(lines[header])  # joined files repeat it
    first, units = header + 1, None
    while header and rows.is_units(header) and (rows.is_header(header - 1) or rows.is_units(header - 1)):
        header, units = header - 1, header
    return Layout(header, units, first, end)


@dataclass(frozen=True)
class _Rows:
    """Lines, judged by what they hold in the columns where the table has numbers or dates."""

    lines: list[str]
    separator: str
    columns: list[int]
    usual: list[Kind]

    def kinds(self, row: int) -> list[Kind]:
        cells = split(self.lines[row].lstrip("#"), self.separator)
        return [kind_of(cells[column]) if column < len(cells) else Kind.EMPTY for column in self.columns]

    def has_values(self, row: int) -> bool:
        return any(kind in _VALUES for kind in self.kinds(row))

    def are_data(self, first: int, count: int) -> bool:
        rows = [self.kinds(row) for row in range(first, min(first + count, len(self.lines)))]
        filled = sum(any(kind in _VALUES for kind in column) for column in zip(*rows, strict=True))
        clean = self.has_values(first) and all(Kind.WORD not in row for row in rows)
        return clean and filled > len(self.columns) / 2 and not self.names_are_values(first)

    def names_are_values(self, row: int) -> bool:
        """Whether a row names its columns by times, by periods of the day, or by position as pandas does."""
        kinds = self.kinds(row)
        if sum(pair == (Kind.TIME, Kind.NUMBER) for pair in zip(kinds, self.usual, strict=True)) > 1:
            return True
        cells = split(self.lines[row], self.separator)
        counts = [int(cell) for cell in cells if cell.isascii() and cell.isdigit() and len(cell) < 5]
        if not counts or counts != list(range(counts[0], counts[0] + len(counts))) or counts[0] > 1:
            return False
        has_unnamed_index = row == 0 and cells[0] == "" and counts[0] == 0 and len(counts) == len(cells) - 1
        return Kind.TIME not in kinds and (len(counts) >= 24 or (has_unnamed_index and self.columns[0] == 0))

    def is_header(self, row: int) -> bool:
        kinds = self.kinds(row)
        if self.names_are_values(row):
            return True
        if Kind.TIME in kinds:
            return False
        if Kind.NUMBER in kinds:  # names may be numbers, but not that of the first column
            return row == 0 and kinds[0] is Kind.WORD and Kind.EMPTY not in kinds
        has_unnamed_index = self.lines[row].startswith((self.separator, '""'))
        return kinds.count(Kind.WORD) > (0 if has_unnamed_index else len(kinds) / 2)

    def is_units(self, row: int) -> bool:
        cells = [cell for cell in split(self.lines[row], self.separator) if kind_of(cell) is not Kind.EMPTY]
        units = sum(is_unit(cell) or bool(_UNIT_ROW_WORDS.fullmatch(cell)) for cell in cells)
        return units >= len(cells) / 2 and not self.has_values(row)

    def is_footer(self, row: int) -> bool:
        """A legend, a copyright line or a row of totals."""
        kinds = self.kinds(row)
        is_labelled = kinds[0] is Kind.WORD or (kinds[0] is Kind.EMPTY and self.usual[0] is Kind.TIME)
        return not self.has_values(row) or (is_labelled and Kind.TIME not in kinds)


def _value_columns(lines: list[str], separator: str) -> dict[int, Kind]:
    """The columns that hold mostly numbers or dates, judged from the lower rows that are most alike."""
    rows = [[kind_of(cell) for cell in split(line, separator)] for line in sample_of(lines)]
    rows = [row for row in rows if any(kind in _VALUES for kind in row)]
    stamped = [row for row in rows if Kind.TIME in row and Kind.NUMBER in row]
    rows = rows[len(rows) // 2 :]
    widths: Counter[int] = Counter()
    for row in rows:
        widths[len(row)] += sum(kind in _VALUES for kind in row)
    if not widths:
        return {}
    width = widths.most_common(1)[0][0]
    alike = [row for row in rows if len(row) == width]
    return {
        position: max(_VALUES, key=column.count)
        for position, column in enumerate(zip(*alike, strict=True))
        if sum(kind in _VALUES for kind in column) >= max(1, column.count(Kind.WORD))
        and sum(len(row) == width and row[position] is Kind.WORD for row in stamped) <= 2 + len(stamped) / 4
    }
