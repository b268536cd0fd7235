"""The three fits as users call them: from files or data frames to a `Fit`."""

import math
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, TypeAlias, TypeVar, Unpack

import pandas as pd

from heliostore.calibration import battery, battery_log, pv, pv_data, stack, stack_data
from heliostore.calibration.columns import ZERO_CELSIUS, Source, TableKeys, TableOptions, named_sources
from heliostore.calibration.optimiser import DEFAULT_STARTS, Progress
from heliostore.calibration.result import Fit
from heliostore.errors import InputError
from heliostore.inputs.tables.text import Text
from heliostore.parts.pv.pan import is_pan

One: TypeAlias = str | PathLike[str] | pd.DataFrame
Data: TypeAlias = One | Sequence[One] | Mapping[str, One]
"""A path or a frame, a list of them, or a dict that names them."""
Each: TypeAlias = float | Sequence[float] | None
"""One value for all the data, or one for each: first those to fit, then those held out."""
Value = TypeVar("Value")


def fit_battery(
    logs: Data = (),
    *,
    cells: int,
    capacity_ah: float,
    model: str | None = None,
    chemistry: str | None = None,
    holdout: Data = (),
    ratings: Sequence[Sequence[float | None]] = (),
    current_a: Each = None,
    temperature_c: Each = None,
    initial_soc: Each = None,
    positive: str | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
    **table: Unpack[TableKeys],
) -> Fit:
    """Fit a battery model to logs of time, current and voltage, or to a datasheet's capacities.

    A rating is (hours, Ah), or (hours, Ah, the voltage of one cell at the end). `columns`, `units`, `where`,
    `sheet` and `decimal` say what the tables leave open.
    """
    battery.check_model(model)
    _check_ranges(cells=(cells, 1, 10_000), capacity_ah=(capacity_ah, 1e-4, 1e6), starts=(starts, 1, 100))
    _check_ranges(initial_soc=(initial_soc, 0, 1), current_a=(current_a, -1e9, 1e9))
    if positive not in (None, "charge", "discharge"):
        raise InputError(f'positive is "charge" or "discharge", not {positive!r}.')
    options = TableOptions.checked(table, battery_log.COLUMN_KEYS)
    rated = [_rating(each) for each in ratings]
    sources, count = named_sources(logs, holdout, options)
    if not count and (sources or not rated):
        raise InputError("Give at least one log or discharge curve to fit, or only capacities with --rating.")
    stated = _for_each(sources, current=current_a, temperature_c=temperature_c, initial_soc=initial_soc)
    read = [
        battery_log.read_log(
            source, battery_log.LogOptions(capacity_ah, amperes, celsius, soc, positive, **vars(options))
        )
        for source, amperes, celsius, soc in stated
    ]
    return battery.fit_battery(
        read[:count], model, int(cells), capacity_ah, read[count:], rated, chemistry, starts, progress
    )


def fit_pv(
    measurements: Data = (),
    *,
    datasheet: Mapping[str, Any] | None = None,
    holdout: Data = (),
    holdout_every: int | None = None,
    irradiance: Each = None,
    temperature_c: Each = None,
    cells: int | None = None,
    noct_c: float | None = None,
    area_m2: float | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
    **table: Unpack[TableKeys],
) -> Fit:
    """Fit the single-diode model to I-V curves, a table of key points, a PAN file or a datasheet.

    `datasheet` has the keys of a scenario's datasheet module. `columns`, `units`, `where`, `sheet` and
    `decimal` say what the tables leave open.
    """
    _check_ranges(cells=(cells, 1, 2000), noct_c=(noct_c, 20, 100), area_m2=(area_m2, 1e-6, 100))
    _check_ranges(holdout_every=(holdout_every, 2, math.inf), starts=(starts, 1, 100))
    options = TableOptions.checked(table, pv_data.COLUMN_KEYS)
    sources, count = named_sources(measurements, holdout, options)
    pan = None
    if count == 1 and isinstance(sources[0], Text) and is_pan(sources[0]):
        pan, sources, count = sources[0], sources[1:], 0
    if bool(count) == bool(pan or datasheet):
        raise InputError(
            "Give either files of measurements, or a datasheet: a PAN file, or --cells, --isc-a, --voc-v, "
            "--imp-a, --vmp-v and two temperature coefficients. "
            "To judge a datasheet by measurements, use --holdout."
        )
    measured = [
        pv_data.read_measurements(source, light, celsius, options)
        for source, light, celsius in _for_each(sources, irradiance=irradiance, temperature_c=temperature_c)
    ]
    if count:
        known = given(cells=cells, area=area_m2, TNoct=noct_c and noct_c + ZERO_CELSIUS)
        return pv.fit_module(measured[:count], measured[count:], holdout_every, known, None, starts, progress)
    sheet = {**(datasheet or {}), **given(cells=cells, noct_c=noct_c, area_m2=area_m2)}
    if pan:
        return pv.fit_module_pan(pan, sheet, measured)
    return pv.fit_module_datasheet(sheet, "the datasheet", measured)


def fit_stack(
    curves: Data,
    *,
    cells: int | None = None,
    area_cm2: float | None = None,
    temperature_c: Each = None,
    pressure_bar: float | None = None,
    holdout: Data = (),
    holdout_every: int | None = None,
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
    **table: Unpack[TableKeys],
) -> Fit:
    """Fit a fuel cell or an electrolyser to polarisation curves; the slope tells which it is.

    `columns`, `units`, `where`, `sheet` and `decimal` say what the tables leave open.
    """
    _check_ranges(
        cells=(cells, 1, 2000), area_cm2=(area_cm2, 0.01, 1e6), pressure_bar=(pressure_bar, 0.01, 1000)
    )
    _check_ranges(holdout_every=(holdout_every, 2, math.inf), starts=(starts, 1, 100))
    options = TableOptions.checked(table, stack_data.COLUMN_KEYS)
    sources, count = named_sources(curves, holdout, options)
    if not count:
        raise InputError("Give at least one polarisation curve to fit.")
    read = [
        stack_data.read_polarisation(
            source, stack_data.StackOptions(cells, area_cm2, celsius, pressure_bar, **vars(options))
        )
        for source, celsius in _for_each(sources, temperature_c=temperature_c)
    ]
    size = stack_data.StackOptions(cells, area_cm2)
    return stack.fit_stack(read[:count], size, read[count:], holdout_every, starts, progress)


def given(**values: Value | None) -> dict[str, Value]:
    return {key: value for key, value in values.items() if value is not None}


def _listed(values: Any) -> list[Any]:
    if values is None:
        return []
    return [values] if pd.api.types.is_scalar(values) else list(values)


def _for_each(sources: Sequence[Source], **options: Each) -> list[tuple[Any, ...]]:
    """Each source with its value of each option, which is given not at all, once, or once for each."""
    columns: list[Sequence[Any]] = [sources]
    for key, option in options.items():
        if len(values := _listed(option)) not in (0, 1, len(sources)):
            raise InputError(
                f"--{key.replace('_', '-')} is given {len(values)} times for {len(sources)} files. "
                "Give it once, or once for each file: first for those to fit, then for those held out."
            )
        columns.append(values if len(values) == len(sources) else [next(iter(values), None)] * len(sources))
    return list(zip(*columns, strict=True))


def _check_ranges(**arguments: tuple[Each, float, float]) -> None:
    for name, (values, low, high) in arguments.items():
        for value in _listed(values):
            if not (pd.api.types.is_number(value) and low <= value <= high):
                raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}.")
            if name in ("cells", "starts", "holdout_every") and value % 1:
                raise InputError(f"{name} must be a whole number, not {value!r}.")


def _rating(values: Sequence[Any]) -> battery.Rating:
    if not (isinstance(values, Sequence) and len(values) in (2, 3)):
        raise InputError(f"A rating is (hours, Ah) or (hours, Ah, volts of one cell), not {values!r}.")
    rating = battery.Rating(*values)
    _check_ranges(hours=([rating.hours], 1e-9, 1e9), capacity_ah=([rating.capacity_ah], 1e-9, 1e9))
    _check_ranges(end_volts=(rating.end_volts, 1e-9, 5))
    return rating
