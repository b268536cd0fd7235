"""Fitting any battery model to logs, discharge curves and rated capacities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from heliostore.calibration.battery_bench import FULLEST, Bench, Drive
from heliostore.calibration.battery_charging import CHARGE_FIELDS, kept_charging
from heliostore.calibration.battery_log import Log
from heliostore.calibration.battery_start import RATE_FIELDS, generic_cell, nearest_chemistry, unknowns_of
from heliostore.calibration.optimiser import DEFAULT_STARTS, Progress, Unknown, solve
from heliostore.calibration.recharges import ChargerReplay
from heliostore.calibration.result import Comparison, Fit, Quantity
from heliostore.errors import InputError, suggestion
from heliostore.inputs.wording import plural
from heliostore.parts.battery.catalogue import CHEMISTRIES, MODELS
from heliostore.parts.battery.cell import constants_of

_VOLTAGE = Quantity("Voltage", "V", "Time (h)", is_log=True)
_CAPACITY = Quantity("Capacity", "Ah", "Duration of the discharge (h)")
_SAMPLES = 1200  # compared in each trial, over all logs
_FEWEST_SAMPLES = 100  # of one log
_AFFORDABLE_ROWS = 4e6  # simulated in one fit, which then takes well under a minute
_OCV_STEP = 0.002  # V, the least rise between two entries of an open-circuit table
_CELL_VOLTS = (0.8, 4.5)
_LEAD_ACID_END_VOLTS = 1.75
_TEMPERATURE_FIELDS = {"activation", "polarisationActivation", "coldLoss"}
_NARROWEST_TEMPERATURES = 8  # K between logs; under load, a cell warms itself by nearly as much
_ABSORPTION_WEIGHT = 0.3  # V a cell that count as much as a current in absorption that is out by a factor e
_RATING_ERROR = 0.003  # as datasheets round them
_LIKELY_DEPTHS = (0.02, 2)  # of the rated capacity, between a log's fullest and emptiest moments


@dataclass(frozen=True)
class Rating:
    """A line of a datasheet: the capacity of a discharge that lasts `hours`."""

    hours: float
    capacity_ah: float
    end_volts: float | None = None  # of one cell; by default the chemistry's usual limit


def fit_battery(
    logs: Sequence[Log],
    model: str | None,
    cells: int,
    capacity_ah: float,
    held_out: Sequence[Log] = (),
    ratings: Sequence[Rating] = (),
    chemistry: str | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
) -> Fit:
    """With no model, it takes the one that suits the chemistry, or the logs' voltage."""
    model, chemistry = _model_and_chemistry(model, chemistry, logs, cells)
    notes = [note for log in (*logs, *held_out) for note in log.notes]
    notes += [doubt for log in (*logs, *held_out) if (doubt := _doubt_about_charge(log, capacity_ah))]
    base = constants_of(model)
    bench = Bench(base, cells, capacity_ah)
    generic = _generic(bench, base, chemistry, logs, notes)
    if ratings and "peukertExponent" in generic:  # the law holds only for discharges shorter than this
        generic["ratedHours"] = float(
            np.clip(max(each.hours for each in ratings), generic["ratedHours"], 200)
        )
    drives = [Drive.of(log, max(_SAMPLES // len(logs), _FEWEST_SAMPLES)) for log in logs]

    names = set(MODELS[base].fitted if logs else ()) | set(RATE_FIELDS if ratings else ())
    if names & _TEMPERATURE_FIELDS and not _spans_temperatures(logs):
        names -= _TEMPERATURE_FIELDS
        notes.append("The logs are at about one temperature, so the effect of temperature was not fitted.")
    has_recharge = any((log.direction > 0).any() for log in logs)
    if not has_recharge:
        names.discard("hysteresis")
        if base == "ciemat" and logs:  # capacityFactor would also scale every current in its charge formulas
            names = names - {"capacityFactor"} | {"capacityGain"}
    elif "hysteresis" in generic and "hysteresis" not in names:
        generic["hysteresis"] = 0  # the model's own constants have to explain the recharge
    usual = dict(generic)
    for field in names & {"capacityFactor", "capacityGain"} if logs else ():
        # Starting with less than a log draws would put the model's pole inside the data.
        deepest = max(np.ptp(log.charge_ah(0.9)) for log in logs) / capacity_ah
        least = 1.1 * deepest * (generic[field] if field == "capacityGain" else 1)
        usual[field] = float(np.clip(least, generic[field], 9 if field == "capacityFactor" else 4.5))
    replays = {
        drive: replay
        for drive in (drives if base == "lead-acid" else ())
        if (replay := ChargerReplay(drive.log, drive.log.seconds[drive.rows], cells, capacity_ah)).recharges
    }

    def record(values: Mapping[str, float]) -> dict[str, float]:
        return generic | {name.removeprefix("data."): value for name, value in values.items()}

    table = [field for field in generic if field.startswith("ocv[")]  # which must rise

    def residuals(values: Mapping[str, float]) -> np.ndarray:
        data = record(values)
        parts = [
            (bench.voltage(data, drive) - drive.log.voltage[drive.sampled]) / cells * np.sqrt(drive.weights)
            for drive in drives
        ]
        for drive, replay in replays.items():
            misses = replay.current_errors(bench.parameters(data, bench.initial_soc(data, drive)))
            parts.append(_ABSORPTION_WEIGHT * misses / np.sqrt(len(misses)))
        if ratings:  # one per cent of the capacity counts as much as ten millivolts
            shares = _capacities(bench, data, ratings) / [each.capacity_ah for each in ratings]
            parts.append((shares - 1) / np.sqrt(len(ratings)))
        return np.concatenate([*parts, np.minimum(np.diff([data[field] for field in table]) - _OCV_STEP, 0)])

    interval = min((float(np.median(np.diff(log.seconds))) for log in logs), default=1)
    unknowns = unknowns_of(base, names, usual, bench.units, interval)
    if replays:  # a few hours of absorption do not quite fill a battery
        unknowns.append(Unknown(FULLEST, 0.98, 0.85, 1, 0.04))
    rows = sum(len(drive.rows) for drive in (*drives, *replays)) + 300 * len(ratings)
    estimates = solve(
        residuals, unknowns, starts, progress, _AFFORDABLE_ROWS / rows, 1e-7 if logs else _RATING_ERROR
    )
    data = record({each.name: each.value for each in estimates})
    data |= zip(table, np.maximum.accumulate([data[field] for field in table]).tolist(), strict=True)
    if logs and not has_recharge and not data["managed"]:
        notes.append("No log has a recharge, so charging stays the library's. Add one to fit it too.")
        if base in CHARGE_FIELDS:
            data |= kept_charging(bench, base, data, generic, logs)
    estimates = [
        replace(each, value=data[each.name.removeprefix("data.")])
        for each in estimates
        if each.name != FULLEST
    ]

    comparisons = [_compare(bench, data, generic, log, log in held_out) for log in (*logs, *held_out)]
    details: dict[str, object] = {
        "initial_soc": {log.source: bench.initial_soc(data, Drive.of(log)) for log in (*logs, *held_out)}
    }
    if ratings:
        hours, rated = np.transpose([(rating.hours, rating.capacity_ah) for rating in ratings])
        reached = _capacities(bench, data, ratings)
        details["ratings"] = [
            {"hours": h, "rated_ah": r, "fitted_ah": f}
            for h, r, f in np.transpose([hours, rated, reached]).tolist()
        ]
        comparisons = comparisons or [Comparison("datasheet", False, hours, rated, reached)]
    quantity = _VOLTAGE if logs else _CAPACITY
    advice = _advice(model, data["nominalVoltage"], has_logs=bool(logs))
    return Fit(
        model,
        bench.values(data),
        MODELS[base].record,
        quantity,
        estimates,
        comparisons,
        notes,
        details,
        advice,
    )


def check_model(model: str | None) -> None:
    """A chemistry's name stands for the model that suits it."""
    if model is not None and model not in MODELS and model not in CHEMISTRIES:
        raise InputError(
            f"There is no battery model {model!r}.{suggestion(model, MODELS)} "
            f"Choose from {', '.join(MODELS)}."
        )


def _model_and_chemistry(
    model: str | None, chemistry: str | None, logs: Sequence[Log], cells: int
) -> tuple[str, str | None]:
    check_model(model)
    chemistry = chemistry and str(chemistry)
    if chemistry and chemistry not in CHEMISTRIES:
        raise InputError(f"There is no chemistry {chemistry!r}. Choose from {', '.join(CHEMISTRIES)}.")
    if model in MODELS:
        return model, chemistry
    chemistry = chemistry or model
    if not (chemistry or logs):
        raise InputError("Capacities alone do not tell the kind of battery. Give --chemistry or --model.")
    kind = chemistry or nearest_chemistry(_usual_cell_volts(logs, cells))
    return ("lead-acid" if kind in MODELS["lead-acid"].records else CHEMISTRIES[kind].model), chemistry


def _advice(model: str, cell_volts: float, has_logs: bool) -> str:
    best = "lead-acid" if nearest_chemistry(cell_volts) == "lead-acid" else "nonlinear-dynamic"
    check = "that each log reaches full charge, or give --initial-soc" if has_logs else "the ratings"
    return f"Check {check}" + ("." if model in (best, "supercapacitor") else f"; or try --model {best}.")


def _doubt_about_charge(log: Log, capacity_ah: float) -> str | None:
    """A wrong unit of time or current still fits well, with meaningless parameters."""
    span = float(np.ptp(log.charge_ah(0.9)))
    if _LIKELY_DEPTHS[0] <= span / capacity_ah <= _LIKELY_DEPTHS[1]:
        return None
    return (
        f"{log.source} moves {span:.3g} Ah in {log.seconds[-1] / 3600:.3g} h, "
        f"in a battery of {capacity_ah:g} Ah. If that is wrong, check --capacity-ah, "
        "or name the columns like 'time (h)' and 'current (mA)'."
    )


def _generic(
    bench: Bench, model: str, chemistry: str | None, logs: Sequence[Log], notes: list[str]
) -> dict[str, float]:
    if not logs:
        return generic_cell(model, chemistry, bench.capacity_ah, None, bench.units)
    for log in logs:
        volts = float(np.nanmedian(log.voltage))
        if model != "supercapacitor" and not _CELL_VOLTS[0] <= volts / bench.cells <= _CELL_VOLTS[1]:
            raise InputError(
                f"{log.source} is at about {volts:.4g} V, or {volts / bench.cells:.3g} V for each of "
                f"{plural(bench.cells, 'cell')}. --cells counts those in series: 6 in a 12 V lead-acid "
                "battery. If the file is in mV, name the column like 'voltage (mV)'."
            )
    cell_volts = np.concatenate([log.voltage for log in logs]) / bench.cells
    usual = _usual_cell_volts(logs, bench.cells)
    if chemistry is None and model != "supercapacitor":
        chemistry = nearest_chemistry(usual)
        notes.append(
            f"At {usual:.2f} V a cell, the fit started from the library's {chemistry} data (--chemistry)."
        )
    data = generic_cell(model, chemistry, bench.capacity_ah, usual, bench.units)
    # The limits must let the fitted battery go where the real one went.
    low, high = np.nanquantile(cell_volts, [0.001, 0.999]).round(2).tolist()
    return data | {"vMin": min(data["vMin"], low), "vMax": min(max(data["vMax"], high), 6)}


def _usual_cell_volts(logs: Sequence[Log], cells: int) -> float:
    return float(np.mean([_usual_voltage(log) for log in logs])) / cells


def _usual_voltage(log: Log) -> float:
    """Above the median, to make up for the drop under load."""
    read = log.durations > 0
    return float(np.quantile(log.voltage[read], 0.6, weights=log.durations[read], method="inverted_cdf"))


def _spans_temperatures(logs: Sequence[Log]) -> bool:
    means = [np.mean(log.kelvin) for log in logs]
    widest = max(np.ptp(np.quantile(log.kelvin, [0.05, 0.95])) for log in logs)
    return max(np.ptp(means), widest / 2) >= _NARROWEST_TEMPERATURES


def _capacities(bench: Bench, data: Mapping[str, float], ratings: Sequence[Rating]) -> np.ndarray:
    usual_end = data["vMin"] if data["managed"] else _LEAD_ACID_END_VOLTS
    return np.array(
        [bench.capacity(data, each.hours, each.capacity_ah, each.end_volts or usual_end) for each in ratings]
    )


def _compare(
    bench: Bench, data: Mapping[str, float], generic: Mapping[str, float], log: Log, is_held_out: bool
) -> Comparison:
    drive = Drive.of(log)
    rows = drive.sampled
    return Comparison(
        log.source,
        is_held_out,
        log.seconds[rows] / 3600,
        log.voltage[rows],
        bench.voltage(data, drive),
        bench.voltage(generic, drive),
        log.durations[rows],
        log.direction[rows],
    )
