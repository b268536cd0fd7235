"""A file's rows on an even grid of intervals, with its gaps filled."""

import math
from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.clock import as_dates, join_typical_year, may_change_clocks, standard_time
from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.like_days import fill_from_like_days
from heliostore.inputs.limits import MAX_STEPS
from heliostore.inputs.sections import TimedFile
from heliostore.inputs.tables.stamps import Stamps
from heliostore.inputs.tables.table import Table
from heliostore.inputs.wording import repaired

ROUND_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)
_MARKERS = (-99, -99.9, -99.99, -999, -999.9, -999.99, -6999, -7999, -9900, -9999, -9999.9, -99999)
_JITTER = 0.1  # of a step
_MOST_INTERPOLATED = 0.2  # of the intervals
_SHORTEST_RHYTHM = 6  # rows at one longer step, which are then no gaps


@dataclass(frozen=True)
class Filling:
    """How a quantity's gaps are filled."""

    most: float  # share of the record that may come from like days
    by_weekday: bool = False
    holds: bool = False  # whether a short gap keeps the value before it, as a price does


WEATHER_FILLING = Filling(most=0.1)


def duration_text(seconds: float) -> str:
    units = (("days", DAY, 2), ("h", HOUR, 1), ("min", 60, 1), ("s", 1, 0))
    name, size = next((name, size) for name, size, least in units if seconds >= least * size)
    return f"{seconds / size:.4g} {name}"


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
    stamp: str  # where in its interval a row is stamped
    notes: list[str]

    def row_at(self, interval: int) -> int:
        """The row nearest to an interval, for messages."""
        return int(np.abs(self.starts - (self.start + interval * self.step)).argmin())

    def read(self, name: str, markers: tuple[float, ...] = (), lowest: float = 0) -> np.ndarray:
        """A column's rows, with NaN for the `markers` that its format declares and for the user's.

        Other usual markers are refused, unless a true value may be as low, down to `lowest`.
        """
        values = self.table.numbers(name)
        values[np.isin(values, [*markers, self.section.missing or np.nan])] = np.nan
        if (marked := np.isin(values, _MARKERS) & (values < lowest)).any():
            row = int(marked.argmax())
            raise self.table.error(
                row,
                f"{values[row]:g} in column {name!r} looks like a marker for a missing value. "
                f"Replace it, or set missing = {values[row]:g} to treat it as a gap.",
            )
        return values

    def place(self, name: str, means: np.ndarray, filling: Filling = WEATHER_FILLING) -> np.ndarray:
        """The mean in each interval, from the mean in each row."""
        if np.isnan(means).all():
            raise InputError(f"{self.table.source}: column {name!r} has no values. Choose another.")
        rows = self.rows_in_order(name, means)
        if self.is_even:
            values = np.full(self.count, np.nan)
            values[np.round((self.starts[rows] - self.start) / self.step).astype(int)] = means[rows]
        else:
            values = self._average(name, rows, means)
        return self._fill(name, values, filling)

    def rows_in_order(self, name: str, values: np.ndarray) -> np.ndarray:
        """The rows that have a value, by their time, with no time twice."""
        rows = np.flatnonzero(~np.isnan(values))
        rows = rows[np.argsort(self.starts[rows], kind="stable")]
        repeats = np.flatnonzero(np.diff(self.starts[rows]) == 0) + 1
        if len(differing := repeats[values[rows[repeats]] != values[rows[repeats - 1]]]):
            raise self._conflict(name, rows[differing], rows[differing[0] - 1])
        if len(repeats):
            self.note(rows[repeats[0]], repaired(len(repeats), "repeated row", "left out"))
        return np.delete(rows, repeats)

    def between(self, rows: np.ndarray) -> "Grid":
        """The grid whose rows last from each of these, in order, to the next."""
        times = self.starts[rows]
        start = times[0] if self.is_even else np.ceil(times[0] / self.step) * self.step
        return replace(
            self,
            table=replace(self.table, lines=self.table.lines[rows[:-1]]),
            start=start,
            count=max(int((times[-1] - start) // self.step), 1),
            starts=times[:-1],
            durations=np.diff(times),
            is_even=self.is_even and bool((np.diff(times) == self.step).all()),
        )

    def note(self, row: int, text: str) -> None:
        note = f"{self.table.place(row)}: {text}"
        if note not in self.notes:
            self.notes.append(note)

    def _conflict(self, name: str, rows: np.ndarray, twin: int) -> InputError:
        dates = as_dates(self.starts[rows])
        if may_change_clocks(dates).all() and self.step <= HOUR:
            fix = 'If daylight saving ends here, set timezone to the zone\'s name, like "Europe/Paris".'
        elif len(rows) > 10:
            fix = (
                f"So it is with {len(rows):,} rows. If they are of several meters or sites, keep one; "
                "if the time of day is in another column, set time_column."
            )
        else:
            fix = "Remove one of them."
        place = f"{self.table.line_word} {self.table.lines[twin]}"
        return self.table.error(rows[0], f"this time is also on {place}, with another {name!r}. {fix}")

    def _average(self, name: str, rows: np.ndarray, means: np.ndarray) -> np.ndarray:
        """NaN in the intervals that no row touches."""
        starts, durations = self.starts[rows], self.durations[rows]
        edges = np.maximum.accumulate(np.column_stack([starts, starts + durations]).ravel())
        new_edges = self.start + self.step * np.arange(self.count + 1)
        sums, shares = (
            resample(edges, np.column_stack([each, 0 * each]).ravel()[:-1], new_edges)
            for each in (means[rows], np.ones(len(rows)))
        )
        self.note(rows[0], f"the steps are uneven; the rows were averaged over steps of {self.step} s.")
        is_touched = shares > 1e-6
        if (lacking := (1 - shares[is_touched]).sum() * self.step) >= 0.5:
            self.note(
                self.row_at(int((is_touched & (shares < 1 - 1e-6)).argmax())),
                f"gaps of {duration_text(round(lacking))} in all in {name!r} took the mean of their step.",
            )
        return np.where(is_touched, sums / np.maximum(shares, 1e-6), np.nan)

    def _fill(self, name: str, values: np.ndarray, filling: Filling) -> np.ndarray:
        dates = as_dates(self.start + self.step * np.flatnonzero(np.isnan(values)))
        leap_day = np.flatnonzero(np.isnan(values))[(dates.month == 2) & (dates.day == 29)]
        if len(leap_day) * self.step >= DAY >= self.step and leap_day[0] >= DAY // self.step:
            values[leap_day] = values[leap_day - DAY // self.step]
            self.note(self.row_at(leap_day[0]), "29 February is absent; 28 February was repeated for it.")
        absent = np.isnan(values)
        if not absent.any():
            return values
        firsts, ends = np.flatnonzero(np.diff(absent, prepend=False, append=False)).reshape(-1, 2).T
        is_long = (ends - firsts) * self.step > self.section.max_gap_hours * HOUR
        in_long = np.zeros(len(values), dtype=bool)
        in_long[absent] = np.repeat(is_long, ends - firsts)
        if (short := np.flatnonzero(absent & ~in_long)).size:
            values[short] = self._bridge(name, values, short, int((~is_long).sum()), filling)
        if not is_long.any():
            return values

        first, length = firsts[is_long][0], (ends - firsts)[is_long][0] * self.step
        values = fill_from_like_days(values, self.start, self.step, filling.by_weekday)
        if not self.section.fill_gaps:
            raise self._long_gap(
                name, first, length, "With fill_gaps = false, none over max_gap_hours is filled."
            )
        if in_long.mean() > filling.most:
            longest = (ends - firsts).argmax()
            reason = (
                f"Such gaps are {in_long.mean():.0%} of the record; at most {filling.most:.0%} is made up."
            )
            raise self._long_gap(name, firsts[longest], (ends - firsts)[longest] * self.step, reason)
        if np.isnan(values).any():
            raise self._long_gap(name, first, length, "No other day has these hours to lend.")
        size = f"{duration_text(in_long.sum() * self.step)}, {100 * in_long.mean():.2g} % of the record"
        self.note(
            self.row_at(first),
            repaired(is_long.sum(), "long gap", "filled from like days", f"in {name!r} ({size})"),
        )
        return values

    def _bridge(
        self, name: str, values: np.ndarray, short: np.ndarray, gaps: int, filling: Filling
    ) -> np.ndarray:
        if gaps > 10 and len(short) > _MOST_INTERPOLATED * len(values):
            raise self.table.error(
                self.row_at(short[0]),
                f"from here on, {len(short) / len(values):.0%} of the {self.step} s steps have no {name!r}. "
                "Give the file one step throughout, and fill its empty cells.",
            )
        how = "filled with the value before" if filling.holds else "filled by interpolation"
        which = f"in {name!r} ({duration_text(len(short) * self.step)})"
        self.note(self.row_at(short[0]), repaired(gaps, "gap", how, which))
        known = np.flatnonzero(~np.isnan(values))
        if filling.holds:
            return values[known[np.maximum(np.searchsorted(known, short) - 1, 0)]]
        return np.interp(short, known, values[known])

    def _long_gap(self, name: str, interval: int, seconds: float, reason: str) -> InputError:
        return self.table.error(
            self.row_at(interval),
            f"there is a gap of {seconds / HOUR:.5g} h in {name!r}: rows are absent, empty or marked as "
            f"missing. {reason} Check the dates, supply the values, or raise max_gap_hours.",
        )


def make_grid(
    table: Table, stamps: Stamps, section: TimedFile, zone: tzinfo | None, stamp: str | None = None
) -> Grid:
    """`stamp` is the format's own convention. The user's overrides it, as does one that the stamps show."""
    notes: list[str] = []
    step = _usual_step(table, stamps.seconds)
    seconds, utc_offset = standard_time(table, stamps, zone, step, notes)
    stamp = (
        section.stamp
        or stamps.convention
        or stamp
        or _apparent_convention(table, (seconds, stamps.seconds), step, notes)
    )
    phase = float(np.median(np.round(seconds[:99], 1) % step))
    if stamp == "end" and _is_last_moment(phase, step):
        seconds = seconds + step - phase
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
        if stamp in ("start", "end") and (durations := _own_steps(starts, step, stamp)).max() > step:
            starts = starts - (durations - step) * (stamp == "end")
            is_even, first = False, starts.min()
            count = round(((starts + durations).max() - first) / step)
    else:
        starts, durations = _uneven_intervals(starts + lead, stamp, section.max_gap_hours * HOUR)
        step = math.gcd(round_step(step), round((utc_offset or 0) * HOUR))  # on UTC's hours as on the zone's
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
        table,
        section,
        first,
        step,
        count,
        utc_offset,
        sampled_after,
        starts,
        durations,
        is_even,
        stamp,
        notes,
    )


def _usual_step(table: Table, seconds: np.ndarray) -> int:
    steps = np.diff(np.unique(seconds))
    if not len(steps):
        raise table.error(0, "all rows have this one time. The file needs at least two times.")
    median = float(np.quantile(steps, 0.5, method="lower"))
    if median < 0.95:
        raise table.error(0, f"the step is {median:.2g} s. Average the file to steps of a second or more.")
    return next((step for step in ROUND_STEPS if abs(median / step - 1) < 0.02), round(median))


def _apparent_convention(table: Table, clocks: tuple[np.ndarray, ...], step: int, notes: list[str]) -> str:
    """`clocks` are the stamps in standard time and as written; a download begins at the midnight of one."""
    for seconds in clocks:
        first, last = (
            np.round(seconds[[0, -1]] if np.median(np.diff(seconds)) > 0 else seconds[[-1, 0]]) % DAY
        )
        if step < DAY and _is_last_moment(first, step) and last == DAY - step + first:
            return "end"
        # A first stamp at 01:00 is often a midnight on another clock, so there the last must agree.
        if first == step < DAY and (last == 0 or step < HOUR) and len(seconds) * step >= DAY - HOUR:
            if last == DAY - step:
                notes.append(
                    f"{table.source} has no row at its first midnight or its last. Its stamps were read as "
                    'the starts of their intervals. Set stamp = "end" if they are not.'
                )
                return "start"
            notes.append(
                f"{table.source} begins one step after midnight, so its stamps were read as "
                'the ends of their intervals. Set stamp = "start" if they are not.'
            )
            return "end"
    return "middle" if step <= HOUR and first == step / 2 else "start"


def _is_last_moment(phase: float, step: int) -> bool:
    """Whether this is an interval's last minute or second, as 00:59 is."""
    return step >= 300 and step - phase in (1, 60)


def _own_steps(starts: np.ndarray, step: int, stamp: str) -> np.ndarray:
    """Each row's duration, which is longer where the meter kept a longer step for a while."""
    times, position = np.unique(starts, return_inverse=True)
    lengths = np.diff(times)
    runs = np.cumsum(np.diff(lengths, prepend=0) != 0)
    lengths = np.where((np.bincount(runs)[runs] >= _SHORTEST_RHYTHM) & (lengths <= DAY), lengths, float(step))
    return (
        np.pad(lengths, (1, 0) if stamp == "end" else (0, 1), "edge")[position]
        if len(lengths)
        else 0 * starts + step
    )


def _uneven_intervals(seconds: np.ndarray, stamp: str, slack: float) -> tuple[np.ndarray, np.ndarray]:
    """Each row lasts until the next one, or since the one before, unless a long gap lies between them."""
    times, position = np.unique(seconds, return_inverse=True)
    lengths = np.diff(times)
    usual = np.median(lengths)
    lengths = np.where(lengths > 1.5 * usual + slack, usual, lengths)
    if stamp == "end":
        durations = np.append(lengths[0], lengths)[position]
        return seconds - durations, durations
    last = as_dates(times[-1:])[0].days_in_month * DAY if 28 * DAY <= usual <= 31 * DAY else usual
    return seconds, np.append(lengths, last)[position]
