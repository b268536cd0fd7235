"""What `heliostore fit` shows while it works and when it is done."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from heliostore.cli.options import console, note, print_json

if TYPE_CHECKING:
    from rich.table import Table

    from heliostore.calibration.optimiser import Progress
    from heliostore.calibration.result import Fit

_CURVES_SHOWN = 5
_HEADINGS = {
    "rmse_v": "RMSE",
    "rmse_w": "RMSE",
    "rmse_ah": "RMSE",
    "discharge_rmse_v": "Discharge",
    "whole_log_rmse_v": "With rests",
    "rmse_percent": "Relative",
    "worst_percent": "At worst",
}


@contextmanager
def showing_progress() -> Iterator["Progress"]:
    """A bar on a terminal; elsewhere, a line for each stage."""
    from rich import progress

    screen = console(stderr=True)
    if not screen.is_terminal:
        yield lambda share, text: note(f"Fitting, {share:.0%}: {text}")
        return
    with progress.Progress(console=screen, transient=True) as bar:
        task = bar.add_task("Fitting", total=1)
        yield lambda share, text: bar.update(task, completed=share, description=f"Fitting: {text}")


def deliver(fit: "Fit", folder: Path, name: str, as_json: bool) -> None:
    written = fit.save(folder, name)
    for text in fit.notes:
        note(f"Note: {text}")
    if as_json:
        print_json(fit.summary | {"parameter_file": str(written[0])})
    else:
        screen = console()
        screen.print(_errors_table(fit), "", _parameters_table(fit), "")
        for rating in fit.summary.get("ratings", ()):
            screen.print("In {hours:g} h: rated {rated_ah:g} Ah, fitted {fitted_ah:.4g} Ah".format(**rating))
        worst = sorted(fit.summary.get("curves", ()), key=lambda curve: -curve["rmse_v"])
        for curve in worst[:_CURVES_SHOWN]:
            held = " (held out)" * curve["holdout"]
            screen.print(
                f"{_figure('rmse_v', curve['rmse_v'], 'V'):>10}  {curve['file']}, {curve['curve']}{held}",
                markup=False,
            )
        for key, value in fit.summary.items():
            if key in ("rmse_v", "holdout_rmse_v") and value is not None:
                screen.print(f"{key} = {value:.4g}")
    note(f"Wrote {', '.join(path.name for path in written)} to {folder}.")
    note('A scenario takes the first with parameters = "PATH" in the table of that component.')


def _figure(key: str, value: float | None, unit: str) -> str:
    if value is None:
        return ""
    if key.endswith("percent"):
        return f"{value:.2f} %"
    return f"{1000 * value:.1f} mV" if unit == "V" else f"{value:.3f} {unit}"


def _errors_table(fit: "Fit") -> "Table":
    from rich.table import Table

    summary = fit.summary
    quantity = fit.quantity
    keys = [key for key in _HEADINGS if key in summary and not (quantity.is_log and "percent" in key)]
    table = Table(quantity.name, box=None, pad_edge=False)
    for heading in (*(_HEADINGS[key] for key in keys), *(["First SOC"] if quantity.is_log else [])):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("File", overflow="fold")
    for file in summary["files"]:
        figures = [_figure(key, file.get(key), quantity.unit) for key in keys]
        if quantity.is_log:
            figures.append(f"{summary['initial_soc'][file['file']]:.2f}")
        table.add_row("held out" if file["holdout"] else "fitted", *figures, file["file"])
    return table


def _parameters_table(fit: "Fit") -> "Table":
    from rich.table import Column, Table

    from heliostore.calibration.notebook import flags

    table = Table("Parameter", Column("Value", justify="right"), "±", "Unit", "", box=None, pad_edge=False)
    for each in fit.estimates:
        error = "" if each.error is None else f"{each.error:.2g}"
        table.add_row(each.name.removeprefix("data."), f"{each.value:.5g}", error, each.unit, flags(each))
    return table
