"""A battery logger's or cycler's file, as time, current, voltage and temperature."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from heliostore.calibration.columns import ZERO_CELSIUS, Columns, Source, TableOptions, kelvin_from_option
from heliostore.errors import InputError
from heliostore.inputs.tables.cells import Kind
from heliostore.inputs.tables.measurands import CURRENT, TEMPERATURE, VOLTAGE, Measurand, with_units
from heliostore.inputs.tables.signals import held, in_order
from heliostore.inputs.tables.stamps import elapsed_seconds, time_columns
from heliostore.inputs.tables.table import Table, listing

CHARGE = Measurand("capacity", ("capacity", "ah", "mah", "q"), r"capacity", {"ah": 1.0, "mah": 1e-3})
COLUMN_KEYS = ("time", "current", "voltage", "temperature", "capacity")
ROOM = 25 + ZERO_CELSIUS
RESTING = 0.02  # of a log's largest usual current
_OF_THE_BATTERY = r"bat|cell|pack|meas|terminal|bus"  # and not of the array, a shunt, a set point or the air
_FEWEST_ROWS = 5
_HIGHEST_RATE = 300  # per hour


@dataclass(frozen=True, eq=False)
class Log:
    """Each row's current, positive in charge, holds until the next row."""

    source: str
    seconds: np.ndarray
    current: np.ndarray
    voltage: np.ndarray  # NaN where it was not read
    kelvin: np.ndarray
    initial_soc: float | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def direction(self) -> np.ndarray:
        """1 in charge, -1 in discharge and 0 at rest."""
        return _direction(self.current)

    @property
    def durations(self) -> np.ndarray:
        """The time for which each reading of the voltage stands; 0 in rows without one."""
        read = np.flatnonzero(np.isfinite(self.voltage))
        lengths = np.diff(self.seconds[read])
        durations = np.zeros(len(self.seconds))
        durations[read] = np.append(lengths, lengths[-1])
        return durations

    def charge_ah(self, efficiency: float = 1.0) -> np.ndarray:
        """What has gone in before each row."""
        stored = np.where(self.current > 0, efficiency, 1) * self.current
        return np.append(0, np.cumsum(stored[:-1] * np.diff(self.seconds))) / 3600


@dataclass(frozen=True)
class LogOptions(TableOptions):
    """What a file may leave unsaid."""

    capacity_ah: float
    current_a: float | None = None
    temperature_c: float | None = None
    initial_soc: float | None = None
    positive: str | None = None  # "charge" or "discharge"


def read_log(source: Source, options: LogOptions) -> Log:
    table = options.open(source)
    notes: list[str] = []
    chosen = dict(options.columns or ({} if table.has_header else _guess_columns(table, notes)))
    time = time_columns(table, chosen.pop("time", None))
    if time and "time" in options.units:
        table = with_units(table, {time[0]: options.units["time"]})
    columns = Columns(table, chosen, taken=time, preferred=_OF_THE_BATTERY, units=options.units)
    net = None if "current" in chosen else _net_current(table, options.units)
    current = columns.read(CURRENT) if net is None else net
    voltage, kelvin = columns.require(VOLTAGE), columns.read(TEMPERATURE)
    notes += columns.notes
    columns.refuse(
        voltage <= 0, columns.name(VOLTAGE) or "", "is no battery's voltage. Leave the cell empty."
    )
    if current is None:
        if options.current_a is None:
            raise InputError(
                f"{table.source} has no current. Give it as --current 2.5 or --current 0.5C, "
                "or choose its column with --column current=NAME."
            )
        current = np.full(len(table), options.current_a)
    elif options.current_a is not None:
        notes.append(f"{table.source} has a current of its own; --current was not used for it.")
    if kelvin is None or options.temperature_c is not None:
        if options.temperature_c is None:
            notes.append(f"{table.source} has no temperature; 25 °C was assumed (--temperature-c).")
        stated = ROOM if options.temperature_c is None else kelvin_from_option(options.temperature_c)
        kelvin = np.full(len(table), stated)
    if np.nanmax(np.abs(current)) > _HIGHEST_RATE * options.capacity_ah:
        raise table.error(
            int(np.nanargmax(np.abs(current))),
            f"the current would empty {options.capacity_ah:g} Ah in seconds. "
            "Check --capacity-ah; or, if it is in mA, set --unit current=mA.",
        )

    seconds = elapsed_seconds(table, time) if time else _time_from_charge(columns, current)
    seconds, (current, voltage, kelvin) = in_order(table, seconds, [current, voltage, kelvin], notes)
    if np.isfinite(voltage).sum() < _FEWEST_ROWS:
        raise InputError(
            f"{table.source} has fewer than {_FEWEST_ROWS} voltages at different times. Log more."
        )
    known = np.isfinite(kelvin)
    kelvin = np.interp(seconds, seconds[known], kelvin[known])
    positive = options.positive if net is None else "charge"
    current = _signed(table.source, held(current), voltage, positive, notes)
    return Log(table.source, seconds, current, voltage, kelvin, options.initial_soc, notes)


def _net_current(table: Table, units: Mapping[str, str]) -> np.ndarray | None:
    """Some loggers have a column for each direction, and leave the idle one at zero or empty."""
    names = (
        table.find("charge current", "charging current"),
        table.find("discharge current", "discharging current"),
    )
    if table.find(*CURRENT.names, "battery current") or not all(names):
        return None
    flows = [Columns(table, {"current": name or ""}, units=units).read(CURRENT) for name in names]
    into, out = (np.full(len(table), np.nan) if flow is None else np.abs(flow) for flow in flows)
    net = np.where(np.isnan(into) & np.isnan(out), np.nan, np.nan_to_num(into) - np.nan_to_num(out))
    return None if np.isnan(net).all() else net


def _guess_columns(table: Table, notes: list[str]) -> dict[str, str]:
    """Time comes first. Of the next two, the voltage is the one that keeps furthest above zero."""
    time, *others = (name for name in table.names if table.kind(name) in (Kind.NUMBER, Kind.TIME))

    def steadiness(name: str) -> float:
        values = table.numbers(name)
        low, high = np.nanmin(values), np.nanmax(values)
        return low / high if 0 < low < high else 0

    if len(others) > 1 and steadiness(others[1]) > steadiness(others[0]):
        others[:2] = others[1], others[0]
    guess = dict(zip(("time", "voltage", "current", "temperature"), [time, *others], strict=False))
    if len(others) > 1:
        reading = ", ".join(f"{key} in {name}" for key, name in guess.items())
        notes.append(f"{table.source} has no header; it was read with {reading} (--column).")
    return guess


def _time_from_charge(columns: Columns, current: np.ndarray) -> np.ndarray:
    """A datasheet plots the voltage against the charge drawn."""
    table, drawn = columns.table, columns.read(CHARGE)
    if drawn is None or not np.ptp(current) < RESTING * np.abs(current).max():
        raise InputError(
            f"{table.source} has no time among {listing(table.names)}. Choose it with --column time=NAME; "
            "a curve at one current may have a column 'capacity (Ah)' instead."
        )
    columns.refuse(np.isnan(drawn), columns.name(CHARGE) or "", "is empty. Fill it or remove the row.")
    return np.abs(drawn / current) * 3600


def _direction(current: np.ndarray) -> np.ndarray:
    size = np.abs(current)
    return np.sign(current) * (size > RESTING * min(size.max(), 3 * np.quantile(size, 0.99) or np.inf))


def _signed(
    source: str, current: np.ndarray, voltage: np.ndarray, positive: str | None, notes: list[str]
) -> np.ndarray:
    """Charging raises the voltage, both at once and as it goes on."""
    if positive is not None:
        return current if positive == "charge" else -current
    voltage, direction = held(voltage), _direction(current)
    firsts = np.flatnonzero(np.diff(direction, prepend=np.nan))
    lasts = np.append(firsts[1:], len(current)) - 1
    rises = voltage[lasts] - voltage[np.maximum(firsts - 1, 0)]
    votes = rises * direction[firsts]
    noise = np.median(np.abs(np.diff(voltage)))
    if np.abs(votes).sum() > max(3 * noise, 1e-3 * voltage.mean()):
        agreement = votes.sum() / np.abs(votes).sum()
        if abs(agreement) > 0.5:
            if agreement < 0:
                notes.append(f"{source}: the current is positive in discharge, judging by the voltage.")
            return current * np.sign(agreement)
        if direction.min() >= 0:
            notes.append(
                f"{source}: the current has no sign; each step's direction was taken from the voltage."
            )
            return current * np.repeat(np.where(votes < 0, -1, 1), lasts - firsts + 1)
    if not direction.any():
        raise InputError(f"{source} has no current at any time. A fit needs a discharge or a charge.")
    raise InputError(
        f"The voltage in {source} does not show which way its current flows. "
        "Say so with --positive charge or --positive discharge."
    )
