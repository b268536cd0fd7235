"""Batteries beside their logs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import Log, LogOptions, read_log
from heliostore.calibration.plot import plot_panels
from heliostore.calibration.result import Comparison, Fit
from heliostore.parts.battery.catalogue import MODELS
from heliostore.validation.check import Check, Finding

_LEAD_ACID_AMPERES = ("0.5", "1.5", "2.0", "3.0")
_BETWEEN_OTHERS = ("1.5", "2.0")


def _millivolts(fit: Fit, key: str = "rmse_v", held_out: bool = True, generic: bool = False) -> float:
    return 1000 * fit.errors(held_out, generic)[key]


def _held_out_panel(fit: Fit) -> list[Comparison]:
    return [replace(fit.comparisons[-1], source=f"{fit.model}: {fit.comparisons[-1].source}")]


def lead_acid(folder: Path) -> Finding:
    logs = {
        amperes: read_log(folder / "leadacid" / f"bboxx_17Ah_{amperes}A.csv", LogOptions(17))
        for amperes in _LEAD_ACID_AMPERES
    }
    fits = {
        model: {
            amperes: fit_battery([other for other in logs.values() if other is not log], model, 6, 17, [log])
            for amperes, log in logs.items()
        }
        for model in MODELS
        if "lead-acid" in MODELS[model].records
    }

    def between(model: str, generic: bool = False) -> float:
        return float(np.mean([_millivolts(fits[model][each], generic=generic) for each in _BETWEEN_OTHERS]))

    ranking = sorted(fits, key=between)
    best = ranking[0]
    table = [("Model", "Generic", "Fitted", *(f"{amperes} A" for amperes in logs))]
    for model in ranking:
        figures = (between(model, generic=True), between(model), *map(_millivolts, fits[model].values()))
        table.append((model, *(f"{figure:.0f}" for figure in figures)))
    shown = [fits[best]["2.0"], fits["ciemat"]["2.0"], fits["pspice"]["2.0"], fits[best]["0.5"]]
    return Finding(
        "Lead-acid, 12 V 17 Ah",
        "Sulzer, Chapman, Please, Howey and Monroe, from valentinsulzer/faster-lead-acid (BSD-3)",
        [
            Check(f"RMSE at {each} A, {best}", 0, _millivolts(fits[best][each]), 100, "mV")
            for each in _BETWEEN_OTHERS
        ],
        "Each model is fitted to three currents and judged on the fourth. The table gives the RMSE over the "
        "discharge in mV; Generic and Fitted are means of 1.5 and 2.0 A, which lie between fitted currents. "
        "The outer currents are predicted poorly and are not checked: this battery gave less charge at 0.5 A "
        "than at 3 A, which no model follows, and a model whose knee is a pole fails once a log "
        "runs past it.",
        table,
        plot_panels([_held_out_panel(fit) for fit in shown], shown[0].quantity),
    )


def _li_ion(
    title: str, source: str, logs: Sequence[Log], capacity_ah: float, millivolts: float, remark: str
) -> Finding:
    """The last log is held out."""
    fits = [
        fit_battery(logs[:-1], model, 1, capacity_ah, logs[-1:])
        for model in ("tremblay", "nonlinear-dynamic")
    ]
    best = min(fits, key=_millivolts)
    table: list[Sequence[str]] = [
        ("Model", "Generic", "Fitted logs", "Held out", "Held out, discharge", "Held out, with rests")
    ]
    for fit in fits:
        figures = (
            *(_millivolts(fit, generic=True), _millivolts(fit, held_out=False), _millivolts(fit)),
            *(_millivolts(fit, "discharge_rmse_v"), _millivolts(fit, "whole_log_rmse_v")),
        )
        table.append((fit.model, *(f"{figure:.1f}" for figure in figures)))
    check = Check(f"RMSE under load, {best.model}", 0, _millivolts(best), millivolts, "mV")
    figure = plot_panels([_held_out_panel(fit) for fit in fits], best.quantity)
    return Finding(title, source, [check], f"{remark} The table gives the RMSE in mV.", table, figure)


def enertech(folder: Path) -> Finding:
    logs = [
        read_log(folder / "liion" / f"Enertech_{rate:g}C_discharge_U.txt", LogOptions(2.28, 2.28 * rate))
        for rate in (0.1, 0.5, 2, 1)
    ]
    source = "Ai et al. 2020, from pybamm-team/PyBaMM (BSD-3)"
    return _li_ion(
        "Li-ion, Enertech 2.28 Ah", source, logs, 2.28, 15, "1C is predicted from 0.1C, 0.5C and 2C."
    )


def lg_m50(folder: Path) -> Finding:
    logs = [
        read_log(folder / "liion" / f"LGM50_Cell786_0p5C_{celsius}degC.csv", LogOptions(5))
        for celsius in (0, 25, 10)
    ]
    source = "Brosa Planella, Sheikh and Widanage 2021, from brosaplanella/TEC-reduced-model (BSD-3)"
    remark = (
        "Two cycles at 10 °C are predicted from those at 0 and 25 °C. "
        "Both models miss the voltage of the empty cell at rest: "
        "with the rests, neither is within the tolerance."
    )
    return _li_ion("Li-ion, LG M50", source, logs, 5, 40, remark)


SETS: dict[str, Callable[[Path], Finding]] = {each.__name__: each for each in (lead_acid, enertech, lg_m50)}
