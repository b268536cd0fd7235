"""The standard library's one-dimensional tables, whose functions are external, as expressions."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote

import casadi as ca
from casadi import SX

from heliostore.errors import InputError
from heliostore.fmi.export.model import resource_files

from .expressions import Scope
from .symbolic import Text, Unsupported, Value, choose, whole_number

_LINEAR, _CONSTANT = 1, 3
_HOLD, _LAST_TWO_POINTS, _PERIODIC, _NO_EXTRAPOLATION = 1, 2, 3, 4
_NEVER = 1e300
_ROUNDING = 1e-12


@dataclass
class Table:
    abscissa: list[SX]
    columns: list[list[SX]]
    is_stepped: bool
    extrapolation: int
    start: SX
    shift: SX

    def next_event(self, scope: Scope, time: SX) -> SX:
        """Every row is an event, so that between events the segment is known."""
        probe = time + self._rounding(time)
        first, last = self.abscissa[0], self.abscissa[-1]
        periods, row = self._locate(scope, probe - self.shift)
        following = self._entry(scope, self.abscissa, row + 1) + periods + self.shift
        if self.extrapolation != _PERIODIC:
            following = choose(probe - self.shift < first, first + self.shift, following)
            following = choose(probe - self.shift >= last, SX(_NEVER), following)
        return choose(probe < self.start, self.start, following)

    def at_time(self, scope: Scope, column: SX, time: SX, next_event: SX, _previous: SX) -> SX:
        probe = next_event - self._rounding(next_event)
        started = probe >= self.start
        return choose(
            started, self.at(scope.given(started), column, time - self.shift, probe - self.shift), SX(0)
        )

    def at(self, scope: Scope, column: SX, x: SX, probe: SX | None = None) -> SX:
        """The value at `x` of the segment in which `probe` lies."""
        probe, values = x if probe is None else probe, self.columns[whole_number(column) - 1]
        first, last = self.abscissa[0], self.abscissa[-1]
        if len(values) == 1:
            return values[0]
        periods, row = self._locate(scope, probe)
        x0, x1, y0, y1 = (self._entry(scope, c, row + k) for c in (self.abscissa, values) for k in (0, 1))
        line = choose(x1 > x0, y0 + (y1 - y0) / (x1 - x0) * (x - periods - x0), choose(probe < x0, y0, y1))
        inside = y0 if self.is_stepped else line
        if self.extrapolation == _PERIODIC:
            return inside
        if self.extrapolation == _LAST_TWO_POINTS:
            return choose(ca.logic_or(probe < first, probe > last), line, choose(probe < last, inside, y1))
        if self.extrapolation == _NO_EXTRAPOLATION:
            outside = scope.when_reached(ca.logic_or(x < first, x > last + self._rounding(x)))
            message = Text("", x, " lies outside a table that has no extrapolation")
            scope.translation.events.require_not(outside, message, "the table")
        return choose(probe < first, values[0], choose(probe >= last, values[-1], inside))

    def _rounding(self, time: SX) -> SX:
        return (
            _ROUNDING * (ca.fabs(time) + ca.fabs(self.shift) + self.abscissa[-1] - self.abscissa[0])
            + 1 / _NEVER
        )

    def _locate(self, scope: Scope, x: SX) -> tuple[SX, SX]:
        """The length of the whole periods before `x`, and the row, from 0, where its segment starts."""
        period, last_segment = self.abscissa[-1] - self.abscissa[0], max(len(self.abscissa) - 2, 0)
        repeats = self.extrapolation == _PERIODIC and len(self.abscissa) > 1
        periods, row = period * ca.floor((x - self.abscissa[0]) / period) if repeats else SX(0), SX(0)
        for power in reversed(range(last_segment.bit_length())):
            further = choose(row + 2**power < last_segment, row + 2**power, SX(last_segment))
            row = choose(self._entry(scope, self.abscissa, further) <= x - periods, further, row)
        return periods, row

    def _entry(self, scope: Scope, column: list[SX], row: SX) -> SX:
        if row.is_constant():
            return column[min(whole_number(row), len(column) - 1)]
        return scope.translation.declarations.entry(column, row)


def _table(scope: Scope, given: dict[str, Value]) -> Table:
    rows, file = given["table"], given["fileName"].plain()
    if file != "NoName":
        rows = _read(_resource(scope, file), given["tableName"].plain())
    numbers, smoothness = (
        [whole_number(number) for number in given["columns"]],
        whole_number(given["smoothness"]),
    )
    if smoothness not in (_LINEAR, _CONSTANT):
        raise Unsupported("a table with smooth interpolation")
    if not rows or not all(1 <= number <= len(rows[0]) for number in numbers):
        raise InputError(
            f"A table of {len(rows)} rows lacks one of the columns {numbers}. Fill it or name others."
        )
    abscissa, *columns = ([SX(row[number - 1]) for row in rows] for number in (1, *numbers))
    falls = sum((a > b for a, b in pairwise(abscissa)), SX(0))
    scope.translation.events.require_not(
        falls, Text("the first column of a table must not fall"), "the table"
    )
    extrapolation = whole_number(given["extrapolation"]) if len(rows) > 1 else _HOLD
    start, shift = given.get("startTime", SX(0)), given.get("shiftTime", SX(0))
    return Table(abscissa, columns, smoothness == _CONSTANT, extrapolation, start, shift)


def _resource(scope: Scope, name: str) -> Path:
    """Only such a file is known to the cache, so only such a file may be built into an FMU."""
    packages, file = scope.translation.flat.packages, Path(name)
    if uri := re.fullmatch(r"modelica://(\w+)([\w.]*)/(.*)", name, re.IGNORECASE):
        for package in packages:
            if re.split(r"[ .]", package.name)[0] == uri[1]:
                folder = package if package.is_dir() else package.parent
                file = folder.joinpath(*uri[2].split("."), unquote(uri[3]))
    if not file.is_file():
        raise InputError(f"There is no table file {name}. Put it in your package's folder Resources.")
    if file.suffix == ".mat" or file.resolve() not in {
        known.resolve() for known in resource_files(*packages)
    }:
        raise Unsupported(f"the table file {name}, which is not a text file in a package's folder Resources,")
    return file


def _read(file: Path, name: str) -> list[list[float]]:
    text = re.sub(r"#.*", "", file.read_text(encoding="utf-8-sig", errors="replace"))
    head = re.search(
        rf"^\s*(?:double|float)\s+{re.escape(name)}\s*\(\s*(\d+)\s*,\s*(\d+)\s*\)", text, re.MULTILINE
    )
    if not head:
        raise InputError(f"{file} has no line `double {name}(ROWS,COLUMNS)`. Correct it, or tableName.")
    height, width = int(head[1]), int(head[2])
    lines = [words for line in text[head.end() :].splitlines() if (words := re.findall(r"[^\s,;]+", line))]
    try:
        rows = [[float(word) for word in words] for words in lines[:height]]
    except ValueError:
        rows = []
    if len(rows) != height or any(len(row) != width for row in rows):
        raise InputError(f"The table {name} in {file} is not {height} rows of {width} numbers. Correct it.")
    return rows


def _method(method: Callable[..., SX]) -> Callable[[Scope, dict[str, Value]], SX]:
    return lambda scope, given: method(given["tableID"], scope, *list(given.values())[1:])


_INTERNAL = "Modelica.Blocks.Tables.Internal"
_DIFFERENTIABILITY = ("", "NoDer", "NoDer2")

FUNCTIONS: dict[str, Callable[[Scope, dict[str, Value]], Value]] = {
    **{
        f"Modelica.Blocks.Types.ExternalCombi{kind}{member}": _table
        for kind in ("TimeTable", "Table1D")
        for member in ("", ".constructor")
    },
    **{f"{_INTERNAL}.getTimeTableValue{kind}": _method(Table.at_time) for kind in _DIFFERENTIABILITY},
    **{f"{_INTERNAL}.getTable1DValue{kind}": _method(Table.at) for kind in _DIFFERENTIABILITY},
    f"{_INTERNAL}.getNextTimeEvent": _method(Table.next_event),
    f"{_INTERNAL}.getTimeTableTmin": lambda _, given: given["tableID"].abscissa[0],
    f"{_INTERNAL}.getTimeTableTmax": lambda _, given: given["tableID"].abscissa[-1],
    f"{_INTERNAL}.getTable1DAbscissaUmin": lambda _, given: given["tableID"].abscissa[0],
    f"{_INTERNAL}.getTable1DAbscissaUmax": lambda _, given: given["tableID"].abscissa[-1],
    "Modelica.Utilities.Strings.isEmpty": lambda _, given: SX(float(not given["string"].plain().strip())),
    "Modelica.Utilities.Files.loadResource": lambda _, given: given["uri"],
}
"""By their Modelica names. Each takes the function's inputs by name."""
