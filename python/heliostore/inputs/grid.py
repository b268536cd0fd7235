"""A file's rows on an even grid of intervals, with short gaps filled and long ones refused."""

from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.clock import DAY, HOUR, as_dates, join_typical_year, standard_time
from heliostore.inputs.limits import MAX_STEPS
from heliostore.inputs.sections import TimedFile
from heliostore.inputs.tables.stamps import Stamps
from heliostore.inputs.tables.table import Table

ROUND_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)
_MARKERS = (-99, -99.9, -99.99, -999, -999.9, -999.99, -6999, -7999, -9900, -9999, -9999.9, -99999)
_JITTER = 0.1  # of a step
_MOST_FILLED = 0.2  # of the intervals


def round_step(seconds: float) -> int:
    return max(step for step in ROUND_STEPS if step <= max(seconds, 1))


def resample(edges: np.ndarray, means: np.ndarray, new_edges: np.ndarray) -> np.ndarray:
    """Means over other intervals, with the same integral."""
    integral = np.concatenate([[0], np.cumsum(means * np.diff(edges))])
    return np.diff(np.interp(new_edges, edges, integral)) / np.diff(new_edges)


@dataclass(frozen=True, eq=False)
class Grid:
    """`count` intervals of `step` seconds from `start`, in seconds since 1970 of the file's standard time."""

    table: Table
    section: TimedFile
    start: float
    step: int
    count: int
    utc_offset: float | None  # hours, if known
    sampled_after: float  # seconds from an interval's start to the instant that its values stand for
    starts: np.ndarray  # of each row's interval
    durations: np.ndarray  # of each row's interval
    is_even: bool
    notes: list[str]

    def row_at(self, interval: int) -> int:
        """The row nearest to an interval, for messages."""
        return int(np.abs(self.starts - (self.start + interval * self.step)).argmin())

    def read(self, name: str, markers: tuple[float, ...] = ()) -> np.ndarray:
        """A column's rows, with NaN for the `markers` that its format declares and for the user's."""
        values = self.table.numbers(name)
        values[np.isin(values, [*markers, self.section.missing or np.nan])] = np.nan
        if (marked := np.isin(values, _MARKERS)).any():
            row = int(marked.argmax())
            raise self.table.error(
                row,
                f"{values[row]:g} in column {name!r} looks like a marker for a missing value. "
                f"Replace it, or set missing = {values[row]:g} to treat it as a gap.",
            )
        return values

    def place(self, name: str, means: np.ndarray) -> np.ndarray:
        """The mean in each interval, from the mean in each row."""
        if np.isnan(means).all():
            raise InputError(f"{self.table.source}: column {name!r} has no values. Choose another.")
        rows = np.flatnonzero(~np.isnan(means))
        rows = rows[np.argsort(self.starts[rows], kind="stable")]
        repeats = np.flatnonzero(np.diff(self.starts[rows]) == 0) + 1
        if len(differing := repeats[means[rows[repeats]] != means[rows[repeats - 1]]]):
            raise self.table.error(
                rows[differing[0]],
                f"this time is also on {self.table.line_word} {self.table.lines[rows[differing[0] - 1]]}, "
                f"with another {name!r}. Remove one of them; or, if daylight saving ends here, "
                "set timezone to the zone's name.",
            )
        if len(repeats):
            self._note(rows[repeats[0]], f"{len(repeats)} repeated row(s) were left out, from here on.")
            rows = np.delete(rows, repeats)
        if not self.is_even:
            return self._average(name, rows, means)
        values = np.full(self.count, np.nan)
        values[np.round((self.starts[rows] - self.start) / self.step).astype(int)] = means[rows]
        return self._fill(name, values)

    def _note(self, row: int, text: str) -> None:
        note = f"{self.table.place(row)}: {text}"
        if note not in self.notes:
            self.notes.append(note)

    def _average(self, name: str, rows: np.ndarray, means: np.ndarray) -> np.ndarray:
        edges = np.append(self.starts[rows], self.starts[rows[-1]] + self.durations[rows[-1]])
        lengths = np.diff(edges)
        if lengths.max() > 1.2 * np.median(lengths) + self.section.max_gap_hours * HOUR:
            raise self._long_gap(name, rows[lengths.argmax()], lengths.max())
        self._note(rows[0], f"the steps are uneven; the rows were averaged over steps of {self.step} s.")
        return resample(edges, means[rows], self.start + self.step * np.arange(self.count + 1))

    def _fill(self, name: str, values: np.ndarray) -> np.ndarray:
        dates = as_dates(self.start + self.step * np.flatnonzero(np.isnan(values)))
        leap_day = np.flatnonzero(np.isnan(values))[(dates.month == 2) & (dates.day == 29)]
        if len(leap_day) * self.step >= DAY >= self.step and leap_day[0] >= DAY // self.step:
            values[leap_day] = values[leap_day - DAY // self.step]
            self._note(self.row_at(leap_day[0]), "29 February is absent; 28 February was repeated for it.")
        absent = np.isnan(values)
        if not absent.any():
            return values
        firsts, ends = np.flatnonzero(np.diff(absent, prepend=False, append=False)).reshape(-1, 2).T
        lengths = (ends - firsts) * self.step
        if (too_long := lengths > self.section.max_gap_hours * HOUR).any():
            raise self._long_gap(name, self.row_at(firsts[too_long][0]), lengths[too_long][0])
        if len(firsts) > 10 and absent.mean() > _MOST_FILLED:
            raise self.table.error(
                self.row_at(firsts[0]),
                f"from here on, {absent.mean():.0%} of the {self.step} s steps have no {name!r}. "
                "Give the file one step throughout, and fill its empty cells.",
            )
        self._note(
            self.row_at(firsts[0]),
            f"{len(firsts)} gap(s) in {name!r}, {lengths.sum() / HOUR:.3g} h in all, "
            "were filled by interpolation, from here on.",
        )
        values[absent] = np.interp(np.flatnonzero(absent), np.flatnonzero(~absent), values[~absent])
        return values

    def _long_gap(self, name: str, row: int, seconds: float) -> InputError:
        return self.table.error(
            row,
            f"there is a gap of {seconds / HOUR:.4g} h in {name!r}: rows are absent, empty or marked as "
            f"missing. Gaps of up to {self.section.max_gap_hours:g} h are filled; "
            "supply the values, or raise max_gap_hours.",
        )


def make_grid(
    table: Table, stamps: Stamps, section: TimedFile, zone: tzinfo | None, stamp: str | None = None
) -> Grid:
    """`stamp` is the format's own convention. The user's overrides it, and the stamps show it otherwise."""
    notes: list[str] = []
    step = _usual_step(table, stamps.seconds)
    seconds, utc_offset = standard_time(table, stamps, zone, step, notes)
    stamp = section.stamp or stamp or _apparent_convention(table, seconds, step, notes)
    phase = float(np.median(np.round(seconds[:99], 1) % step))
    lead = {"start": 0.0, "middle": step / 2, "end": step, "instant": phase}[stamp]
    starts = join_typical_year(seconds - lead, step)
    first = float(np.round(starts.min()))
    if min(first % step, -first % step) < min(_JITTER * step, 30):
        first = round(first / step) * step

    positions = (starts - first) / step
    is_even = bool(np.abs(positions - np.round(positions)).max() <= _JITTER) and step < 28 * DAY
    if is_even:
        starts, durations = first + np.round(positions) * step, np.full(len(starts), float(step))
        count = round(positions.max()) + 1
    else:
        starts, durations = _uneven_intervals(starts + lead, stamp)
        step = round_step(step)
        first = np.ceil(starts.min() / step) * step
        count = max(int(((starts + durations).max() - first) // step), 1)
    if count > MAX_STEPS:
        order = np.argsort(starts)
        raise table.error(
            order[np.diff(starts[order]).argmax() + 1],
            f"the stamps span {count:,} steps of {step} s, with their widest gap before this row; "
            f"the limit is {MAX_STEPS:,}. Correct the date, or use a longer step.",
        )
    sampled_after = phase if stamp == "instant" and is_even else step / 2
    return Grid(
        table, section, first, step, count, utc_offset, sampled_after, starts, durations, is_even, notes
    )


def _usual_step(table: Table, seconds: np.ndarray) -> int:
    steps = np.diff(np.unique(seconds))
    if not len(steps):
        raise table.error(0, "all rows have this one time. The file needs at least two times.")
    median = float(np.quantile(steps, 0.5, method="lower"))
    if median < 0.95:
        raise table.error(0, f"the step is {median:.2g} s. Average the file to steps of a second or more.")
    return next((step for step in ROUND_STEPS if abs(median / step - 1) < 0.02), round(median))


def _apparent_convention(table: Table, seconds: np.ndarray, step: int, notes: list[str]) -> str:
    first, last = np.round(seconds[[0, -1]] if np.median(np.diff(seconds)) > 0 else seconds[[-1, 0]]) % DAY
    if step < DAY and (first, last) == (step, 0) and len(seconds) * step >= DAY - HOUR:
        notes.append(
            f"{table.source} runs from one step after midnight to midnight, so its stamps were read as "
            'the ends of their intervals. Set stamp = "start" if they are not.'
        )
        return "end"
    return "middle" if step <= HOUR and first == step / 2 else "start"


def _uneven_intervals(seconds: np.ndarray, stamp: str) -> tuple[np.ndarray, np.ndarray]:
    """Each row lasts until the next one, or since the one before."""
    times, position = np.unique(seconds, return_inverse=True)
    lengths = np.diff(times)
    if stamp == "end":
        durations = np.append(lengths[0], lengths)[position]
        return seconds - durations, durations
    is_monthly = 28 * DAY <= np.median(lengths) <= 31 * DAY
    last = as_dates(times[-1:])[0].days_in_month * DAY if is_monthly else np.median(lengths)
    return seconds, np.append(lengths, last)[position]
