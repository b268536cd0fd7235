"""`heliostore fit`: calibrate a battery, a module or a stack."""

import math
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heliostore.cli.fit_output import deliver, showing_progress
from heliostore.cli.options import JsonOption, OutFolderOption, parse_pairs, split_assignment
from heliostore.errors import InputError

if TYPE_CHECKING:
    from heliostore.calibration.columns import TableKeys

app = typer.Typer(
    help="Fit a model to a datasheet or to measurements. Each fit writes a parameter file for scenarios and "
    "a Modelica record, by default to results/fit-battery, fit-pv or fit-stack.",
    no_args_is_help=True,
    rich_markup_mode=None,
)


class Direction(StrEnum):
    charge = "charge"
    discharge = "discharge"


class Chemistry(StrEnum):
    lead_acid = "lead-acid"
    agm = "agm"
    gel = "gel"
    flooded = "flooded"
    tubular = "tubular"
    nmc = "nmc"
    lfp = "lfp"


class DecimalMark(StrEnum):
    point = "."
    comma = ","


def _finite(value: Any) -> Any:
    if not all(math.isfinite(each or 0) for each in (value if isinstance(value, list) else [value])):
        raise typer.BadParameter("it must be a finite number.")
    return value


def _number(text: str, metavar: str, **limits: Any) -> Any:
    return typer.Option(help=text, metavar=metavar, callback=_finite, **limits)


_EACH = " Once, or once for each file."
Files = Annotated[list[Path] | None, typer.Argument(metavar="FILE...", show_default=False)]
Holdout = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Judge the fit on this file. Repeatable.")
]
HoldoutEvery = Annotated[
    int | None,
    typer.Option(metavar="N", min=2, help="Judge the fit on every Nth curve or point, and leave those out."),
]
Temperatures = Annotated[list[float] | None, _number("Temperature, in place of the file's." + _EACH, "°C")]
ColumnChoices = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="QUANTITY=NAME", help="Choose a column, as in voltage=U2."),
]
Units = Annotated[
    list[str] | None,
    typer.Option(
        "--unit", metavar="QUANTITY=UNIT", help="A column's unit, whatever its header says: current=mA."
    ),
]
Rows = Annotated[
    list[str] | None,
    typer.Option("--where", metavar="COLUMN=VALUE", help="Keep only these rows; * is a wildcard."),
]
Sheet = Annotated[
    str | None, typer.Option(metavar="NAME", help="Sheet of a workbook; by default the first with numbers.")
]
Decimal = Annotated[DecimalMark | None, typer.Option(help="The decimal mark, if the numbers do not show it.")]
Starts = Annotated[int, typer.Option(metavar="N", min=1, max=100, help="Starting points of the optimiser.")]
RecordName = Annotated[str, typer.Option("--name", metavar="NAME", help="Name of the Modelica record.")]
OptionalCells = Annotated[int | None, typer.Option(metavar="N", min=1, max=2000, help="Cells in series.")]


@app.command()
def battery(
    cells: Annotated[int, typer.Option(metavar="N", min=1, max=10_000, help="Cells in series.")],
    capacity_ah: Annotated[float, _number("Rated capacity.", "AH", min=1e-4, max=1e6)],
    files: Files = None,
    model: Annotated[
        str | None, typer.Option(metavar="M", help="A battery model; by default the one for the chemistry.")
    ] = None,
    holdout: Holdout = None,
    current: Annotated[
        list[str] | None,
        typer.Option(metavar="A|C", help="Current of a file that has none: 2.5 or 0.5C." + _EACH),
    ] = None,
    temperature_c: Temperatures = None,
    initial_soc: Annotated[
        list[float] | None, _number("By default a log's fullest moment is full." + _EACH, "SOC", min=0, max=1)
    ] = None,
    positive: Annotated[Direction | None, typer.Option(help="The sign of the current, if unclear.")] = None,
    rating: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HOURS=AH[@V]",
            help="A datasheet's capacity and the cell voltage at its end, as in 20=100@1.75. Repeatable.",
        ),
    ] = None,
    chemistry: Annotated[Chemistry | None, typer.Option(help="By default, found from the voltage.")] = None,
    column: ColumnChoices = None,
    unit: Units = None,
    where: Rows = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    starts: Starts = 6,
    name: RecordName = "FittedBattery",
    out: OutFolderOption = None,
    json: JsonOption = False,
) -> None:
    """Fit a battery model to logs of time, current and voltage, or to a datasheet's curves and capacities."""
    from heliostore.calibration.fits import fit_battery

    table = _checked(name, column, unit, where, sheet, decimal)
    amperes = [
        _amount(text, "--current", "c") * capacity_ah
        if text.lower().endswith("c")
        else _amount(text, "--current", "a")
        for text in current or ()
    ]
    ratings = [_rating(text) for text in rating or ()]
    with showing_progress() as progress:
        fit = fit_battery(
            files or (), cells=cells, capacity_ah=capacity_ah, model=model, chemistry=chemistry,
            holdout=holdout or (), ratings=ratings, current_a=amperes, temperature_c=temperature_c,
            initial_soc=initial_soc, positive=positive, starts=starts, progress=progress, **table,
        )  # fmt: skip
    deliver(fit, out or Path("results/fit-battery"), name, json)


@app.command()
def pv(
    files: Files = None,
    holdout: Holdout = None,
    holdout_every: HoldoutEvery = None,
    irradiance: Annotated[
        list[float] | None, _number("Irradiance, in place of the file's." + _EACH, "W/M2")
    ] = None,
    temperature_c: Temperatures = None,
    cells: OptionalCells = None,
    isc_a: Annotated[float | None, _number("Datasheet: short-circuit current.", "A")] = None,
    voc_v: Annotated[float | None, _number("Datasheet: open-circuit voltage.", "V")] = None,
    imp_a: Annotated[float | None, _number("Datasheet: current at maximum power.", "A")] = None,
    vmp_v: Annotated[float | None, _number("Datasheet: voltage at maximum power.", "V")] = None,
    isc_a_per_k: Annotated[float | None, _number("Datasheet: temperature coefficient of Isc.", "A/K")] = None,
    isc_percent_per_k: Annotated[float | None, _number("The same, as a share.", "%/K")] = None,
    voc_v_per_k: Annotated[float | None, _number("Datasheet: temperature coefficient of Voc.", "V/K")] = None,
    voc_percent_per_k: Annotated[float | None, _number("The same, as a share.", "%/K")] = None,
    pmp_percent_per_k: Annotated[
        float | None, _number("Datasheet: that of the power, if given.", "%/K")
    ] = None,
    relative_efficiency_200: Annotated[
        float | None, _number("Datasheet: efficiency at 200 W/m² over that at 1000, as in 0.97.", "SHARE")
    ] = None,
    noct_c: Annotated[
        float | None, _number("Nominal operating cell temperature.", "°C", min=20, max=100)
    ] = None,
    area_m2: Annotated[float | None, _number("Area of the module.", "M2", min=1e-6, max=100)] = None,
    column: ColumnChoices = None,
    unit: Units = None,
    where: Rows = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    starts: Starts = 6,
    name: RecordName = "FittedModule",
    out: OutFolderOption = None,
    json: JsonOption = False,
) -> None:
    """Fit the single-diode model to datasheet values, a PAN file, I-V curves or a table of key points."""
    from heliostore.calibration.fits import fit_pv, given

    table = _checked(name, column, unit, where, sheet, decimal)
    datasheet = given(
        isc_a=isc_a, voc_v=voc_v, imp_a=imp_a, vmp_v=vmp_v, pmp_percent_per_k=pmp_percent_per_k,
        isc_a_per_k=isc_a_per_k, isc_percent_per_k=isc_percent_per_k,
        voc_v_per_k=voc_v_per_k, voc_percent_per_k=voc_percent_per_k,
        relative_efficiency_200=relative_efficiency_200,
    )  # fmt: skip
    with showing_progress() as progress:
        fit = fit_pv(
            files or (), datasheet=datasheet, holdout=holdout or (), holdout_every=holdout_every,
            irradiance=irradiance, temperature_c=temperature_c, cells=cells, noct_c=noct_c, area_m2=area_m2,
            starts=starts, progress=progress, **table,
        )  # fmt: skip
    deliver(fit, out or Path("results/fit-pv"), name, json)


@app.command()
def stack(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")],
    cells: OptionalCells = None,
    area_cm2: Annotated[float | None, _number("Active area of one cell.", "CM2", min=0.01, max=1e6)] = None,
    temperature_c: Temperatures = None,
    pressure_bar: Annotated[
        float | None, _number("Partial pressure of oxygen.", "BAR", min=0.01, max=1000)
    ] = None,
    holdout: Holdout = None,
    holdout_every: HoldoutEvery = None,
    column: ColumnChoices = None,
    unit: Units = None,
    where: Rows = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    starts: Starts = 6,
    name: RecordName = "FittedStack",
    out: OutFolderOption = None,
    json: JsonOption = False,
) -> None:
    """Fit a fuel cell or an electrolyser to polarisation curves; the slope tells which it is."""
    from heliostore.calibration.fits import fit_stack

    table = _checked(name, column, unit, where, sheet, decimal)
    with showing_progress() as progress:
        fit = fit_stack(
            files, cells=cells, area_cm2=area_cm2, temperature_c=temperature_c, pressure_bar=pressure_bar,
            holdout=holdout or (), holdout_every=holdout_every, starts=starts, progress=progress, **table,
        )  # fmt: skip
    deliver(fit, out or Path("results/fit-stack"), name, json)


def _checked(
    record_name: str,
    columns: list[str] | None,
    units: list[str] | None,
    where: list[str] | None,
    sheet: str | None,
    decimal: str | None,
) -> "TableKeys":
    """How to read the tables. A wrong record name is refused here, before the fit takes its time."""
    from heliostore.calibration.record import check_record_name

    check_record_name(record_name)
    rows: dict[str, list[str]] = {}
    for key, value in (split_assignment(each, "--where") for each in where or ()):
        rows.setdefault(key, []).append(value)
    return {
        "columns": parse_pairs(columns, "--column"),
        "units": parse_pairs(units, "--unit"),
        "where": rows,
        "sheet": sheet,
        "decimal": decimal,
    }


def _rating(text: str) -> tuple[float, float, float | None]:
    hours, rest = split_assignment(text, "--rating")
    charge, _, volts = rest.partition("@")
    end = _amount(volts, "--rating", "v") if volts else None
    if end and end > 5:
        raise InputError(f"--rating {text} ends at {end:g} V. Give the voltage of one cell, such as 1.75.")
    return _amount(hours, "--rating", "h"), _amount(charge, "--rating", "ah"), end


def _amount(text: str, option: str, unit: str) -> float:
    """The size of a number that may be followed by its unit."""
    try:
        amount = abs(float(text.lower().removesuffix(unit)))
    except ValueError:
        amount = math.nan
    if not 1e-9 < amount < 1e9:
        raise InputError(f"{option} takes numbers above zero, not {text!r}. See --help.")
    return amount
