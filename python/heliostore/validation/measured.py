"""Fits to public measurements, judged on the data that each fit left out."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from pydantic import ValidationError

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import Log, LogOptions, read_log
from heliostore.calibration.plot import plot_panels
from heliostore.calibration.pv import fit_module
from heliostore.calibration.pv_data import read_measurements
from heliostore.calibration.result import Comparison, Fit
from heliostore.calibration.stack import fit_stack
from heliostore.calibration.stack_data import StackOptions, read_polarisation
from heliostore.errors import InputError
from heliostore.inputs.tables.table import read_table
from heliostore.inputs.tables.text import read_text
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.pv.catalogue import cec_rows, find_module
from heliostore.parts.pv.datasheet import Datasheet, fit_datasheet
from heliostore.parts.pv.module import Module
from heliostore.parts.pv.tracer import trace
from heliostore.validation.check import Check, Finding

_LEAD_ACID_AMPERES = ("0.5", "1.5", "2.0", "3.0")
_BETWEEN_OTHERS = ("1.5", "2.0")
_STACKS = {
    "NedStack PS6": ("pem_NedStackPS6.csv", StackOptions(65, 240, 69.85)),
    "BCS 500 W": ("pem_BCS500W.csv", StackOptions(32, 64, 59.85)),
    "Alkaline electrolyser": ("alkaline_LUT.csv", StackOptions()),
}
_CEC_COLUMNS = {
    **{"cells": "N_s", "isc_a": "I_sc_ref", "voc_v": "V_oc_ref", "imp_a": "I_mp_ref", "vmp_v": "V_mp_ref"},
    **{"isc_a_per_k": "alpha_sc", "voc_v_per_k": "beta_oc"},
}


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


def mitsubishi(folder: Path) -> Finding:
    curves = read_measurements(read_text(folder / "pv" / "PVsyst_demo_every10th.csv"))
    fit = fit_module(
        [curves], holdout_every=2, generic=find_module("Mitsubishi Electric PV-EE125MF5F").fields
    )
    rows = {
        "Generic": fit.errors(True, generic=True),
        "Fitted curves": fit.errors(False),
        "Held out": fit.errors(True),
    }
    return Finding(
        "Module, Mitsubishi PV-UE125MF5N",
        "Measured I-V curves, from pvlib/pvlib-python (BSD-3)",
        [Check("RMSE of the maximum power", 0, rows["Held out"]["rmse_percent"], 1, "%")],
        f"Every second one of {len(curves.readings)} curves is held out. "
        "Generic is the CEC table's PV-EE125MF5F, a module of the same maker and power.",
        [("Maximum power", "RMSE, %", "At worst, %")]
        + [(name, f"{row['rmse_percent']:.2f}", f"{row['worst_percent']:.2f}") for name, row in rows.items()],
        fit.plot(),
    )


def stacks(folder: Path) -> Finding:
    fits = {
        name: fit_stack([read_polarisation(folder / "hydrogen" / file, options)], options, holdout_every=2)
        for name, (file, options) in _STACKS.items()
    }
    worst = {
        name: [fit.errors(*which)["worst_percent"] for which in ((True, True), (False,), (True,))]
        for name, fit in fits.items()
    }
    return Finding(
        "Fuel cells and an electrolyser",
        "After Liu and Cheng 2025, from ahmedsharba-svg/OLBPE-PEMFC (MIT, CC BY 4.0); "
        "Järvinen and Puranen, from LjarvinenLUT/Electrolyzer-modelling-toolbox (BSD-3)",
        [Check(f"Worst error of the voltage, {name}", 0, row[-1], 2, "%") for name, row in worst.items()],
        "Every second point is held out. The table gives the worst error of the voltage in %. "
        "Generic is the library's Ballard Nexa or alkaline stack at the same current density.",
        [("Stack", "Generic", "Fitted points", "Held out")]
        + [(name, *(f"{figure:.2f}" for figure in row)) for name, row in worst.items()],
        plot_panels([fit.comparisons for fit in fits.values()], next(iter(fits.values())).quantity),
    )


def precise_curves(folder: Path) -> Finding:
    from scipy.constants import Boltzmann, elementary_charge

    table = read_table(folder / "pv" / "precise_iv_curves_parameter_sets1.csv")
    names = {
        "ILRef": "photocurrent",
        "I0Ref": "saturation_current",
        "Rs": "resistance_series",
        "RshRef": "resistance_shunt",
    }
    columns = {field: table.numbers(name) for field, name in names.items()}
    columns["aRef"] = (
        table.numbers("n") * table.numbers("cells_in_series") * Boltzmann * 298.15 / elementary_charge
    )
    curves = json.loads(read_text(folder / "pv" / "precise_iv_curves1.json").content)["IV Curves"]
    points = {"iSc": "i_sc", "vOc": "v_oc", "iMp": "i_mp", "vMp": "v_mp", "pMax": "p_mp"}
    along, at_points = [], []
    for row, curve in enumerate(curves):
        module = Module("precise", {field: values[row] for field, values in columns.items()})
        traced = trace(module, 1000, 25, np.array(curve["Voltages"], dtype=float))
        along.append(
            np.abs(traced["i"] - np.array(curve["Currents"], dtype=float)).max() / float(curve["i_sc"])
        )
        at_points += [abs(traced[output][0] / float(curve[key]) - 1) for output, key in points.items()]
    return Finding(
        "Single diode, precise curves",
        f"{len(curves)} solutions to 40 digits, from pvlib/pvlib-python (BSD-3)",
        [
            Check("Largest error of the current, over Isc", 0, max(along), 1e-6),
            Check("Largest relative error of a key point", 0, max(at_points), 1e-6),
        ],
    )


def datasheets(count: int = 1000) -> Finding:
    rows = list(cec_rows().values())
    errors = []
    for row in (rows[choice] for choice in np.random.default_rng(7).choice(len(rows), count, replace=False)):
        try:
            fields = fit_datasheet(
                Datasheet.model_validate({key: float(row[name]) for key, name in _CEC_COLUMNS.items()})
            )
        except (InputError, ValidationError):
            continue
        errors.append(
            100 * abs(trace(Module(row["Name"], fields), 1000, 25)["pMax"][0] / float(row["STC"]) - 1)
        )
    return Finding(
        "Datasheet fits",
        f"A seeded sample of {count:,} modules from the CEC table",
        [
            Check("Datasheets refused", 0, 100 * (1 - len(errors) / count), 1, "%"),
            Check("Largest error of the rated power", 0, max(errors), 0.5, "%"),
        ],
    )


MEASURED_SETS: dict[str, Callable[[Path], Finding]] = {
    **{each.__name__: each for each in (lead_acid, enertech, lg_m50, mitsubishi, stacks, precise_curves)},
    "datasheets": lambda folder: datasheets(),
}
