"""The cases of a study as people write them: `--vary` options and tables."""

import csv
import io
import math
import re
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path
from typing import Annotated, Any

import typer

from heliostore.cli.options import note, parse_value, split_assignment
from heliostore.errors import InputError

VaryOption = Annotated[
    list[str] | None,
    typer.Option(
        "--vary",
        metavar="KEY=START:STOP:COUNT|A,B,C",
        help="Values for a scenario key: evenly spaced, with both ends, or listed. Repeatable.",
    ),
]
JobsOption = Annotated[
    int | None,
    typer.Option("--jobs", "-j", metavar="N", help="Cases at a time.  [default: one for each core]"),
]

_SEPARATORS = ";\t|, "  # in a single column a comma is a decimal mark, so it must not come first
_RANGE = re.compile(r"[-+.\d][-+.,\deE_ ]*(:[-+.,\deE_ ]*)+")
_PIECE = re.compile(r""""[^"]*"|'[^']*'|.""", re.DOTALL)
_UNIT_WORD = re.compile(r"[\[(].*[\])]|units?|deg(rees)?|°|years?|m|kg|pcs|count|-", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|summe|gesamt|average|mean):?", re.IGNORECASE)
_KEY = re.compile(r"[a-z_]+(\.\w+(\[[\d,]+\])?)+|years|tolerance|system|name|package", re.IGNORECASE)


def parse_vary(options: Iterable[str] | None) -> dict[str, list[Any]]:
    grid = {}
    for key, text in (split_assignment(option, "--vary") for option in options or ()):
        if key in grid:
            raise InputError(f"--vary names {key} twice. List all its values in one option.")
        grid[key] = _evenly_spaced(key, text) if _RANGE.fullmatch(text) else _listed(key, text)
    return grid


def _evenly_spaced(key: str, text: str) -> list[Any]:
    from heliostore.studies.batch.cases import check_count

    try:
        start, stop, count = map(float, text.split(":"))
    except ValueError:
        raise InputError(f"--vary {key}={text}: a range is START:STOP:COUNT, as in 2:10:5.") from None
    if not (math.isfinite(stop - start) and count.is_integer() and count >= (1 if start == stop else 2)):
        raise InputError(
            f"--vary {key}={text}: the last number is how many values there are, from 2; it is not the step."
        )
    check_count(count)
    step = (stop - start) / max(count - 1, 1)
    decimals = 12 - math.floor(math.log10(max(abs(start), abs(stop)) or 1))
    values = [round(start + step * n, decimals) for n in range(int(count))]
    return [int(value) if value.is_integer() else value for value in values]


def _listed(key: str, text: str) -> list[Any]:
    """A comma inside quotes or brackets belongs to its value."""
    items, depth = [""], 0
    for piece in _PIECE.findall(text):
        depth += (piece in "[{") - (piece in "]}")
        if piece == "," and depth == 0:
            items.append("")
        else:
            items[-1] += piece
    if not all(item.strip() for item in items):
        raise InputError(f"--vary {key}={text} has an empty value. Remove the spare comma.")
    return [parse_value(item) for item in items]


def read_cases(path: Path) -> list[dict[str, Any]]:
    """A column for each scenario key and a row for each case. An empty cell leaves the scenario's value."""
    from heliostore.inputs.tables.cells import decimal_marks
    from heliostore.studies.batch.cases import check_count

    separator, keys, rows = _cells(path)
    rows = _without_units_and_totals(path, rows)
    check_count(len(rows))
    decimal = decimal_marks({cell for _, row in rows for cell in row})
    if not decimal and separator != ";":
        decimal = {"."} if not any("," in cell for _, row in rows for cell in row) else decimal
    cases = []
    for line, row in rows:
        place = f"{path.name}, line {line}"
        if any(cell and not key for key, cell in zip_longest(keys, row)):
            raise InputError(
                f"{place} has a value in a column with no key. Name the column; with decimal commas, "
                "put semicolons between the columns."
            )
        cases.append(
            {key: _value(cell, decimal, place) for key, cell in zip(keys, row, strict=False) if cell}
        )
    return cases


def _without_units_and_totals(path: Path, rows: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    """A spreadsheet may have a row of units below its keys, and one of totals at its foot."""
    from heliostore.inputs.tables.cells import Kind, is_unit, kind_of

    def are_units(row: list[str], below: list[str]) -> bool:
        over_numbers = [
            cell for cell, other in zip(row, below, strict=False) if kind_of(other) is Kind.NUMBER
        ]
        words = [cell for cell in over_numbers if kind_of(cell) is Kind.WORD]
        is_unit_like = any(is_unit(cell) or _UNIT_WORD.fullmatch(cell) for cell in row)
        return is_unit_like and (bool(words) or "-" in over_numbers) and Kind.NUMBER not in map(kind_of, row)

    skipped = [rows[0]] if len(rows) > 1 and are_units(rows[0][1], rows[1][1]) else []
    skipped += [(line, row) for line, row in rows[1:][-3:] if _TOTAL.fullmatch(next(filter(None, row)))]
    for line, row in skipped:
        note(f"Note: {path.name}, line {line} ({', '.join(filter(None, row))}) is no case, and was skipped.")
    return [each for each in rows if each not in skipped]


def _cells(path: Path) -> tuple[str, list[str], list[tuple[int, list[str]]]]:
    """The separator, the keys, and the rows with their line numbers. A title may stand above the keys."""
    from heliostore.inputs.tables.text import read_text

    text = read_text(path).content
    for separator in _SEPARATORS:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error as error:
            raise InputError(f"{path.name}, line {reader.line_num}: {error}. Check its quotes.") from None
        rows = [(line, row) for line, row in rows if any(row) and not row[0].startswith(("#", "sep=", "```"))]
        for place, (line, header) in enumerate(rows[:100]):
            if all(_KEY.fullmatch(cell) for cell in header if cell):
                keys = [cell if cell.startswith("parameters.") else cell.lower() for cell in header]
                if twice := [key for key in keys if key and keys.count(key) > 1]:
                    raise InputError(f"{path.name}, line {line}: {twice[0]} heads two columns. Keep one.")
                return separator, keys, [(line, row) for line, row in rows[place + 1 :] if row != header]
    raise InputError(
        f"{path.name} needs a header that holds only scenario keys, such as pv.parallel,battery.capacity_ah. "
        "Rename or remove any other column."
    )


def _value(cell: str, decimal: set[str], place: str) -> Any:
    from heliostore.inputs.tables.cells import Kind, kind_of, to_number

    if kind_of(cell) is not Kind.NUMBER:
        return parse_value(cell)
    if len(decimal) != 1 and ("," in cell or (not decimal and "." in cell)):
        raise InputError(
            f"{place}: the {'comma' if ',' in cell else 'point'} in {cell!r} may be a decimal mark or part "
            "thousands. Write thousands with no mark, and decimals as in 1.2500."
        )
    try:
        number = to_number(cell, "," if decimal == {","} else ".")
    except ValueError:
        raise InputError(f"{place}: {cell!r} is not a number. Write it as 1234.5.") from None
    return int(number) if number.is_integer() else number
