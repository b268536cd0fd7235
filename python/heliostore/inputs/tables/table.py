"""The one reader of tables: weather, loads, forecasts, FMU inputs and measurements."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from heliostore.errors import InputError, suggestion
from heliostore.inputs.limits import MAX_COLUMNS, MAX_ROWS
from heliostore.inputs.tables.cells import (
    Kind,
    decimal_marks,
    is_unit,
    kind_of,
    name_key,
    plain_unit,
    split_quantity,
    split_unit,
    to_number,
)
from heliostore.inputs.tables.layout import find_layout, find_separator, sample_of, split
from heliostore.inputs.tables.text import Text, read_text

Where = Mapping[str, str | tuple[str, ...]]

_LONGEST_QUOTED_CELL = 5  # lines
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A)")  # and not a spreadsheet's error
_REPEAT = " (column {})"
_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e6, "g": 1e9, "milli": 1e-3}


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns whose rows remember their lines. A column is parsed only when it is asked for."""

    source: str
    names: tuple[str, ...]  # as written; "column 1" and so on where there is none; never two alike
    units: dict[str, str]  # from the names or from a row of units, spelt as `plain_unit` does
    preamble: tuple[str, ...]
    has_header: bool
    body: bytes
    separator: str
    lines: np.ndarray
    line_word: str = "line"
    decimal: str | None = None

    def __len__(self) -> int:
        return len(self.lines)

    def place(self, row: int) -> str:
        return f"{self.source}, {self.line_word} {self.lines[row]}"

    def error(self, row: int, text: str) -> InputError:
        return InputError(f"{self.place(row)}: {text}")

    def find(self, *aliases: str) -> str | None:
        """The column that bears the first of these names, with or without its unit, in any case."""
        for alias in aliases:
            if alias in self.names:
                return alias
            for keys in self._keys:
                if name_key(alias) in keys:
                    return keys[name_key(alias)]
        return None

    def column(self, name: str) -> str:
        """Like `find`, for a name or a position that the user gave."""
        by_position = {str(position): own for position, own in enumerate(self.names, 1)}
        found = self.find(name) or by_position.get(name)
        if found is None:
            hint = suggestion(name, self.names) or f" It has {listing(self.names)}."
            raise InputError(f"{self.source} has no column {name!r}.{hint}")
        twins = [place for place, own in by_position.items() if own in (found, found + _REPEAT.format(place))]
        if len(twins) > 1 and name not in by_position:
            raise InputError(
                f"{self.source} has several columns named {found!r}. "
                f"Choose one by its position: {' or '.join(twins)}."
            )
        return found

    def take(self, rows: np.ndarray) -> "Table":
        """The table of some rows."""
        body = self.body.split(b"\n")
        return replace(self, body=b"\n".join(body[row] for row in rows), lines=self.lines[rows])

    def where(self, wanted: Where) -> "Table":
        """The rows that match a pattern, such as "Import*", in each column named. Letter case is free."""
        table = self
        for key, patterns in wanted.items():
            cells = table.text(table.column(key)).str.strip()
            texts = [patterns] if isinstance(patterns, str) else patterns
            kept = [cell for cell in cells.unique() if any(_matches(cell, text) for text in texts)]
            if not kept:
                raise InputError(
                    f"{self.source} has no row whose {key!r} is {listing(texts)}. "
                    f"It has {listing(cells.unique())}."
                )
            table = table.take(np.flatnonzero(cells.isin(kept)))
        return table

    def cells(self) -> list[list[str]]:
        rows = (split(line, self.separator) for line in self.body.decode().split("\n"))
        return [row + [""] * (len(self.names) - len(row)) for row in rows]

    def sample(self, name: str) -> list[str]:
        """Some cells from all over a column."""
        position = self.names.index(name)
        return [row[position] for row in self._sample if position < len(row)]

    def kind(self, name: str) -> Kind:
        """What most of a column's filled cells hold."""
        counts = Counter(map(kind_of, self.sample(name)))
        counts[Kind.EMPTY] = 0
        return max(Kind, key=counts.__getitem__)

    def text(self, name: str) -> pd.Series:
        position = self.names.index(name if name in self.names else self.column(name))
        # The added first row is as wide as the widest, so that rows may be short or end in separators.
        width = self.separator.encode().join([b"-"] * (len(self.names) + 1))
        try:
            cells = pd.read_csv(
                io.BytesIO(width + b"\n" + self.body),
                sep=self.separator,
                header=None,
                usecols=[position],
                dtype=object,
                na_filter=False,
                skipinitialspace=True,
                skip_blank_lines=False,
            )[position]
        except pd.errors.ParserError:
            cells = pd.Series()
        if len(cells) != len(self) + 1:
            raise InputError(f"{self.source} has a quotation mark that is not closed. Remove it.")
        return cells.iloc[1:].reset_index(drop=True)

    def numbers(self, name: str) -> np.ndarray:
        """A column as floats, with NaN for its empty cells."""
        codes, distinct = pd.factorize(self.text(name).to_numpy())
        factors = np.ones(len(distinct))
        if re.search(r"[wWvV%$€£°]| [mk]?A", "\n".join(distinct)):
            distinct, factors = self._without_units(name, distinct)
        decimal = self._decimal_mark(name, distinct, codes)
        try:
            values = np.where(distinct == "", "nan", distinct).astype(float) if decimal == "." else None
        except ValueError:
            values = None
        if values is None:
            values = np.array([_number_or_infinity(cell, decimal) for cell in distinct])
        if (wrong := np.isinf(values)[codes]).any():
            row = int(wrong.argmax())
            raise self.error(
                row,
                f"{distinct[codes[row]][:40]!r} in column {name!r} is not a number. "
                "Correct it, or leave the cell empty.",
            )
        return (values * factors)[codes]

    def _without_units(self, name: str, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Bare numbers, and their factors to the column's unit. A cell in another quantity stays as it is."""
        own = self.units.get(self.find(name) or name, "")
        numbers, factors = cells.copy(), np.ones(len(cells))
        for position, (number, unit) in enumerate(map(split_quantity, cells)):
            if unit and (factor := _factor(unit, own)):
                numbers[position], factors[position] = number, factor
        return numbers, factors

    def _decimal_mark(self, name: str, distinct: np.ndarray, codes: np.ndarray) -> str:
        if self.decimal:
            return self.decimal
        joined = "\n".join(distinct)
        if "," not in joined and ("." not in joined or self.separator == ","):
            return "."
        for cells in (distinct[:5000], (cell for row in self._sample for cell in row)):
            if marks := decimal_marks(cells):
                return "." if "." in marks else ","
        # 1.234 beside 987 may well be a count of thousands; beside other such numbers it is not.
        if "," not in joined and not re.search(r"^\d{3}$", joined, re.MULTILINE):
            return "."
        code = next(code for code, cell in enumerate(distinct) if "," in cell or "." in cell)
        if kind_of(distinct[code]) is not Kind.NUMBER:
            return "."
        raise self.error(
            int((codes == code).argmax()),
            f"the mark in {distinct[code]!r} (column {name!r}) may be a decimal mark or part thousands. "
            'Set decimal to "," or ".".',
        )

    @cached_property
    def _sample(self) -> list[list[str]]:
        return [split(line, self.separator) for line in sample_of(self.body.decode().split("\n"), 200)]

    @cached_property
    def _keys(self) -> tuple[dict[str, str], dict[str, str]]:
        names = self.names[::-1]  # of two alike, the first wins
        return {name_key(n): n for n in names}, {name_key(split_unit(n)[0]): n for n in names}


def _matches(cell: str, pattern: str) -> bool:
    is_number = re.fullmatch(r"-?\d+\.\d*", cell) and re.fullmatch(r"-?\d+\.?\d*", pattern)
    return (
        float(cell) == float(pattern)
        if is_number
        else fnmatchcase(cell.lower(), pattern.lower().replace("[", "[[]"))
    )


def _factor(unit: str, wanted: str) -> float | None:
    if unit == wanted or (unit in "$€£" and not is_unit(wanted)):
        return 1.0
    own, other = (re.fullmatch(r"(milli|[kmg]?)(wh?(?:/m2)?)", each) for each in (unit, wanted))
    return _PREFIXES[own[1]] / _PREFIXES[other[1]] if own and other and own[2] == other[2] else None


def _number_or_infinity(cell: str, decimal: str) -> float:
    try:
        return to_number(cell, decimal)
    except ValueError:
        return np.inf


def listing(names: Iterable[str], most: int = 12) -> str:
    quoted = [repr(name[:40]) for name in names]
    return ", ".join(quoted[:most]) + (", ..." if len(quoted) > most else "")


def read_table(path: Path | str, sheet: str | None = None, decimal: str | None = None) -> Table:
    return parse_table(read_text(Path(path), sheet), decimal)


def parse_table(text: Text, decimal: str | None = None) -> Table:
    if markup := re.match(r"\s*(?:(<[?!a-zA-Z])|\{\s*\"|\[\s*\{)", text.content):
        kind = "XML or a web page" if markup[1] else "JSON"
        raise InputError(f"{text.source} is {kind}, not a table. Export or download it as CSV or .xlsx.")
    numbers, lines = filled_lines(text.content)
    separator = "\t" if text.is_workbook else find_separator(lines)
    if separator == " ":
        lines, separator = [re.sub(r" +(?![\[(])", "\t", line.strip("# ")) for line in lines], "\t"
    if any(line.count(separator) >= MAX_COLUMNS for line in sample_of(lines)):
        raise InputError(f"{text.source} has more than {MAX_COLUMNS:,} columns. Keep those that are needed.")
    layout = find_layout(lines, separator)
    if layout is None:
        raise InputError(f"{text.source} has no rows of numbers. It needs one row for each time or point.")

    header = None if layout.header is None else lines[layout.header]
    repeated = {header, None if layout.units is None else lines[layout.units]}
    rows = [
        row
        for row in range(layout.first, layout.end)
        if lines[row] not in repeated and not _COMMENT.match(lines[row])
    ]
    if not rows:
        raise InputError(f"{text.source} has only comments below its header. Remove the # before the rows.")
    body = [lines[row] for row in rows]
    written = (
        split(header.lstrip("# "), separator)
        if header
        else [""] * max(len(split(line, separator)) for line in sample_of(body))
    )
    names = _distinct(written)
    unit_row = [] if layout.units is None else split(lines[layout.units], separator)
    table = Table(
        source=text.source,
        names=names,
        units=_units_in(names, written)
        | {n: plain_unit(u) for n, u in zip(names, unit_row, strict=False) if is_unit(u)},
        preamble=tuple(lines[: layout.first if layout.header is None else layout.header]),
        has_header=header is not None,
        body="\n".join(body).encode(errors="replace"),
        separator=separator,
        lines=numbers[rows],
        line_word="row" if text.is_workbook else "line",
        decimal=decimal,
    )
    _refuse_long_rows(table, body)
    return _with_units_of_cells(table)


def rows_table(
    source: str,
    names: Sequence[str],
    rows: Iterable[Sequence[object]],
    lines: Sequence[int],
    separator: str = ",",
) -> Table:
    """A table from cells that a file holds in another order. `lines` are those that they came from."""
    body = io.StringIO()
    csv.writer(body, delimiter=separator, lineterminator="\n").writerows(rows)
    content, own = body.getvalue().removesuffix("\n").encode(), _distinct(names)
    table = Table(source, own, _units_in(own, names), (), True, content, separator, np.array(lines))
    return _with_units_of_cells(table)


def frame_table(frame: pd.DataFrame, source: str, lines: np.ndarray | None = None) -> Table:
    """A table from another reader's result. Without `lines`, messages count records."""
    if frame.empty:
        raise InputError(f"{source} has no rows of numbers.")
    written = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    names = _distinct(written)
    body = frame.to_csv(header=False, index=False, lineterminator="\n").removesuffix("\n").encode()
    word, lines = ("record", np.arange(len(frame)) + 1) if lines is None else ("line", lines)
    return Table(source, names, _units_in(names, written), (), True, body, ",", lines, word)


def pandas_table(data: pd.DataFrame | pd.Series, source: str) -> Table:
    """A user's frame or series. Its index is a column too, unless it merely counts the rows."""
    if not isinstance(data, pd.DataFrame | pd.Series):
        raise InputError(f"{source} must be a pandas DataFrame or Series, not a {type(data).__name__}.")
    if len(data) > MAX_ROWS:
        raise InputError(f"{source} has more than {MAX_ROWS:,} rows. Use a shorter period or a longer step.")
    frame = (
        data.to_frame("value" if data.name is None else data.name) if isinstance(data, pd.Series) else data
    )
    index = frame.index
    if isinstance(index, pd.PeriodIndex):
        frame = frame.set_axis(index.to_timestamp().rename("start"))
    elif isinstance(index, pd.TimedeltaIndex):
        frame = frame.set_axis(index.total_seconds().rename("time (s)"))
    elif index.nlevels == 1 and index.name is None and not pd.api.types.is_integer_dtype(index):
        frame = frame.rename_axis("time")
    has_index = any(name is not None for name in frame.index.names)
    table = frame_table(frame.reset_index(drop=not has_index, allow_duplicates=True), source)
    return _with_units_of_cells(replace(table, line_word="row"))


def filled_lines(content: str) -> tuple[np.ndarray, list[str]]:
    """The lines that hold something, and their numbers. A quoted cell's line breaks become spaces."""
    lines = content.split("\n")
    if '"' in content:
        for start, line in enumerate(lines):
            if line.count('"') % 2:
                _close_quote(lines, start)
    kept = [
        position
        for position, line in enumerate(lines)
        if line.strip(' \t,;|"\xa0') and not line.startswith(("```", "sep="))
    ]
    return np.array(kept, dtype=int) + 1, [lines[position].strip(" \ufeff") or "-" for position in kept]


def _close_quote(lines: list[str], start: int) -> None:
    below = range(start + 1, min(start + _LONGEST_QUOTED_CELL, len(lines)))
    end = next((position for position in below if lines[position].count('"') % 2), None)
    if end is None or not re.search(r'(?:^|[,;\t|])"[^"]*$', lines[start]):
        lines[start] = lines[start].replace('"', "")
    else:
        lines[start : end + 1] = [" ".join(lines[start : end + 1])] + [""] * (end - start)


def _distinct(written: Sequence[str]) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for position, name in enumerate(written, 1):
        names[name + _REPEAT.format(position) if name in names else name or f"column {position}"] = None
    return tuple(names)


def _units_in(names: Sequence[str], written: Sequence[str]) -> dict[str, str]:
    return {name: unit for name, own in zip(names, written, strict=True) if (unit := split_unit(own)[1])}


def _with_units_of_cells(table: Table) -> Table:
    """Cells such as "200 W" give the unit of a column whose header has none."""
    for name in table.names:
        if not is_unit(table.units.get(name, "")):
            units = (split_quantity(cell)[1] for cell in table.sample(name) if not cell[-1:].isdigit())
            if unit := next(filter(None, units), None):
                table.units[name] = unit
    return table


def _refuse_long_rows(table: Table, body: list[str]) -> None:
    width = len(table.names)
    for row, line in enumerate(body):
        if line.rstrip(table.separator).count(table.separator) >= width:
            cells = split(line, table.separator)
            if any(cells[width:]):
                raise table.error(
                    row,
                    f"this row has {len(cells)} cells, but the table has {width} columns. "
                    "If it has decimal commas, save the file with semicolons between the columns.",
                )
