"""Measurements of a module: I-V curves, and tables of key points."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from heliostore.calibration.columns import ZERO_CELSIUS, Columns, Source, TableOptions, kelvin_from_option
from heliostore.errors import InputError
from heliostore.inputs.tables.layout import find_separator, split
from heliostore.inputs.tables.measurands import AMPERES, CURRENT, TEMPERATURE, VOLTAGE, VOLTS, Measurand
from heliostore.inputs.tables.table import filled_lines
from heliostore.inputs.tables.text import Text

IRRADIANCE = Measurand(
    "irradiance", ("irradiance", "ee", "poa", "g", "e", "gti"), r"irrad|poa", {"w/m2": 1.0, "kw/m2": 1e3}
)
CURVE = Measurand("curve", ("curve", "curve_id", "id", "sweep", "curve_no", "curve_number", "trace", "run"))
KEY_POINTS = {
    "iSc": Measurand("isc", ("isc",), r"short.?circuit", AMPERES),
    "vOc": Measurand("voc", ("voc", "uoc"), r"open.?circuit", VOLTS),
    "iMp": Measurand("imp", ("imp", "impp", "ipm"), units=AMPERES),
    "vMp": Measurand("vmp", ("vmp", "vmpp", "vpm", "umpp"), units=VOLTS),
    "pMax": Measurand("pmp", ("pmp", "pmpp", "pmax", "pm", "power"), units={"w": 1.0, "kw": 1e3}),
}
COLUMN_KEYS = tuple(
    each.key for each in (IRRADIANCE, TEMPERATURE, VOLTAGE, CURRENT, CURVE, *KEY_POINTS.values())
)
_FEWEST_POINTS = 5


@dataclass(frozen=True, eq=False)
class Reading:
    """A module at one irradiance and cell temperature."""

    irradiance: float
    kelvin: float
    key_points: dict[str, float]  # by the names of the FMU's outputs; always with iSc, vOc and pMax
    voltage: np.ndarray = field(default_factory=lambda: np.empty(0))
    current: np.ndarray = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True, eq=False)
class Measurements:
    source: str
    readings: list[Reading]
    notes: list[str] = field(default_factory=list)
    cells: int | None = None


def read_measurements(
    source: Source,
    irradiance: float | None = None,
    temperature_c: float | None = None,
    options: TableOptions | None = None,
) -> Measurements:
    options, cells = options or TableOptions(), None
    if isinstance(source, Text):
        if blocks := _three_lines_a_curve(source):
            return blocks
        source, cells = _below_metadata(source)
    table = options.open(source)
    columns = Columns(table, options.columns, usual_order=("voltage", "current"), units=options.units)
    points = {name: values for name, each in KEY_POINTS.items() if (values := columns.read(each)) is not None}
    stated = None if temperature_c is None else kelvin_from_option(temperature_c)
    light = _condition(columns, IRRADIANCE, irradiance, "--irradiance")
    kelvin = _condition(columns, TEMPERATURE, stated, "--temperature-c")
    if (wrong := (light < 0) | (light > 2500)).any() or np.nanmax(light) < 5:
        raise table.error(
            int(wrong.argmax()), "the irradiance is not from 5 to 2500 W/m². Correct it or its unit."
        )
    if {"iSc", "vOc"} & points.keys() and not (columns.name(VOLTAGE) and columns.name(CURRENT)):
        readings = _from_key_points(columns, points, light, kelvin)
    else:
        readings = _from_curves(columns, light, kelvin)
    if not readings:
        raise InputError(
            f"{table.source} has no complete row in which the module gives power. Check its columns."
        )
    return Measurements(table.source, readings, columns.notes, cells)


def _below_metadata(text: Text) -> tuple[Text, int | None]:
    """An IEC 61853 matrix as NREL's mPERT set has it: YAML, a table of the columns, and then the data."""
    legend = re.search(r"^column,dtype,units\n+(?:.+\n)+", text.content, re.MULTILINE)
    if legend is None:
        return text, None
    above = text.content[: legend.end()]
    cells = re.search(r"Cells_in_Series: *(\d+)", above)
    return replace(text, content="\n" * above.count("\n") + text.content[legend.end() :]), int(
        cells[1]
    ) if cells else None


def _condition(columns: Columns, measurand: Measurand, stated: float | None, option: str) -> np.ndarray:
    values = columns.read(measurand) if stated is None else np.full(len(columns.table), stated)
    if values is None:
        raise InputError(
            f"{columns.table.source} has no {measurand.key}. Give it with {option}, "
            f"or choose its column with --column {measurand.key}=NAME."
        )
    return values


def _from_key_points(
    columns: Columns, points: dict[str, np.ndarray], light: np.ndarray, kelvin: np.ndarray
) -> list[Reading]:
    if "pMax" not in points and {"iMp", "vMp"} <= points.keys():
        points["pMax"] = points["iMp"] * points["vMp"]
    for name in ("iSc", "vOc", "pMax"):
        if name not in points:
            columns.require(KEY_POINTS[name])
    usable = np.all([values > 0 for values in (light, kelvin, *points.values())], axis=0)
    fill = points["pMax"] / np.where(usable, points["iSc"] * points["vOc"], np.nan)
    if (wrong := (fill < 0.2) | (fill > 0.95)).any():
        raise columns.table.error(
            int(wrong.argmax()),
            f"the fill factor comes to {fill[wrong][0]:.3g}. Check the columns and their units.",
        )
    return [
        Reading(light[row], kelvin[row], {name: values[row] for name, values in points.items()})
        for row in columns.kept(usable)
    ]


def _from_curves(columns: Columns, light: np.ndarray, kelvin: np.ndarray) -> list[Reading]:
    table, voltage, current = columns.table, columns.require(VOLTAGE), columns.require(CURRENT)
    rows = columns.kept(np.isfinite(voltage + current + light + kelvin) & (light > 0))
    if len(rows) < 2:
        return []
    if label := table.find(*CURVE.names) or columns.name(CURVE):
        labels = table.text(label).to_numpy()[rows]
        starts = labels[1:] != labels[:-1]
    else:  # a new curve starts where the voltage flies back, or the conditions leap
        steps = np.diff(voltage[rows])
        starts = steps * np.sign(np.median(steps)) < -0.3 * np.ptp(voltage[rows])
        starts |= (np.abs(np.diff(np.log(light[rows]))) > 0.1) | (np.abs(np.diff(kelvin[rows])) > 3)
    return [
        _curve(table.place(own[0]), light[own].mean(), kelvin[own].mean(), voltage[own], current[own])
        for own in np.split(rows, np.flatnonzero(starts) + 1)
    ]


def _curve(place: str, irradiance: float, kelvin: float, voltage: np.ndarray, current: np.ndarray) -> Reading:
    from pvlib.ivtools.utils import astm_e1036

    order = np.argsort(voltage)
    voltage, current = voltage[order], current[order] * np.sign(current[order[0]])
    peak = int((voltage * current).argmax())
    if len(voltage) < _FEWEST_POINTS or not (0 < peak < len(voltage) - 1 and current[-1] < 0.5 * current[0]):
        raise InputError(
            f"{place}: the curve that starts here does not run from short circuit past its maximum power. "
            f"Each needs at least {_FEWEST_POINTS} points, in the order of their voltage, "
            "or a column 'curve' that tells it from the others."
        )
    power = voltage * current
    is_dense = len(np.unique(voltage[power > 0.9 * power[peak]])) >= 6
    refined = astm_e1036(voltage, current)["pmp"] if is_dense else power[peak]
    key_points = {"iSc": current[0], "vOc": np.interp(0, -current[peak:], voltage[peak:]), "pMax": refined}
    return Reading(irradiance, kelvin, key_points, voltage, current)


def _three_lines_a_curve(text: Text) -> Measurements | None:
    """The layout of pvlib's sample curves: two lines of header, then key points, voltages and currents."""
    numbers, lines = filled_lines(text.content)
    separator = find_separator(lines)

    def cells(line: str) -> list[str]:
        return [cell.replace(",", ".") for cell in split(line, separator) if cell]

    widths = [len(cells(line)) for line in lines[:20]]
    top = next(
        (k for k in range(len(widths) - 4) if widths[k + 1 : k + 3] == [2, 7] and widths[k + 3] > 7), None
    )
    if top is None or not "".join(cells(lines[top + 1])).isdigit():
        return None
    readings = []
    for first in range(top + 2, len(lines), 3):
        try:
            head, voltage, current = (np.array(cells(line), dtype=float) for line in lines[first : first + 3])
            isc, imp, vmp, voc, _, celsius, effective = head
            known = np.isfinite(voltage + current)
            if not (
                0 < imp < isc < 1e3 and 0 < vmp < voc < 1e4 and 0 < effective <= 2500 and -70 < celsius < 150
            ):
                raise ValueError
        except ValueError:
            raise InputError(
                f"{text.source}, line {numbers[first]}: a curve needs Isc, Imp, Vmp, Voc, irradiance, "
                "temperature and effective irradiance, then as many voltages as currents. Correct it."
            ) from None
        points = {"iSc": isc, "vOc": voc, "pMax": imp * vmp}
        readings.append(Reading(effective, celsius + ZERO_CELSIUS, points, voltage[known], current[known]))
    count = cells(lines[top])[0]
    return Measurements(text.source, readings, cells=int(count) if count.isdecimal() else None)
