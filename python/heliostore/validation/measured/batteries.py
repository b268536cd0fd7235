"""Batteries beside their logs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import Log, LogOptions, read_log
from heliostore.calibration.plot import plot_panels
from heliostore.calibration.recharges import ChargerReplay
from heliostore.calibration.result import Comparison, Fit
from heliostore.parts.battery.catalogue import MODELS
from heliostore.validation.check import Check, Finding

_LEAD_ACID_AMPERES = ("0.5", "1.5", "2.0", "3.0")
_SULZER = "Sulzer, Chapman, Please, Howey and Monroe, from valentinsulzer/faster-lead-acid (BSD-3)"
_TWO_CYCLES_S = 47.5 * 3600  # in the rest before the third discharge
_BETWEEN_OTHERS = ("1.5", "2.0")


def _millivolts(fit: Fit, key: str = "rmse_v", held_out: bool = True, generic: bool = False) -> float:
    return 1000 * fit.errors(held_out, generic)[key]


def _held_out_panel(fit: Fit) -> list[Comparison]:
    return [replace(fit.comparisons[-1], source=f"{fit.model}: {fit.comparisons[-1].source}")]


def _lead_acid_logs(folder: Path) -> dict[str, Log]:
    return {
        amperes: read_log(folder / "leadacid" / f"bboxx_17Ah_{amperes}A.csv", LogOptions(17))
        for amperes in _LEAD_ACID_AMPERES
    }


def lead_acid(folder: Path) -> Finding:
    logs = _lead_acid_logs(folder)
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
    table = [("Model", "Generic", "Fitted", *(f"{amperes} A" for amperes in logs))]
    for model in ranking:
        figures = (between(model, generic=True), between(model), *map(_millivolts, fits[model].values()))
        table.append((model, *(f"{figure:.0f}" for figure in figures)))
    own = fits["lead-acid"]
    checks = [
        Check(f"RMSE at {each} A, agm unfitted", 0, _millivolts(fit, generic=True), 250, "mV")
        for each, fit in own.items()
    ]
    for each, fit in own.items():
        miss = "" if each in _BETWEEN_OTHERS else "the battery gave less charge at low current than at high"
        checks.append(Check(f"RMSE at {each} A, fitted to the others", 0, _millivolts(fit), 100, "mV", miss))
    for each, fit in own.items():
        result, miss = _millivolts(fit, "whole_log_rmse_v"), "no surface charge and no slow recovery"
        checks.append(Check(f"The same at {each} A with the rests", 0, result, 100, "mV", miss))
    shown = [own["2.0"], fits["ciemat"]["2.0"], fits["nonlinear-dynamic"]["2.0"], own["0.5"]]
    return Finding(
        "Lead-acid, 12 V 17 Ah",
        _SULZER,
        checks,
        "Each model is fitted to three currents and judged on the fourth; the checks are of the `lead-acid` "
        "model. Its generic constants were chosen with these logs in view, so the unfitted checks are no "
        "independent test. The table gives the RMSE over the discharge in mV; Generic and Fitted are means "
        "of 1.5 and 2.0 A, which lie between fitted currents. A model whose knee is a pole fails once a log "
        "runs past it.",
        table,
        plot_panels([_held_out_panel(fit) for fit in shown], shown[0].quantity),
    )


def _part(log: Log, name: str, rows: np.ndarray) -> Log:
    seconds = log.seconds[rows]
    return Log(name, seconds - seconds[0], log.current[rows], log.voltage[rows], log.kelvin[rows])


def _charging_millivolts(fit: Fit, generic: bool) -> float:
    log = fit.comparisons[-1]
    assert log.generic is not None and log.durations is not None and log.direction is not None
    misses = (log.generic if generic else log.fitted) - log.measured
    return 1000 * float(np.sqrt(np.average(misses**2, weights=log.durations * (log.direction > 0))))


def lead_acid_cycles(folder: Path) -> Finding:
    title, path = "Lead-acid with recharges", folder / "leadacid-cycles" / "bboxx_17Ah_five_days.csv"
    if not path.exists():
        return Finding(title, _SULZER, remark=f"Not run: there is no {path.parent.name}/{path.name}.")
    whole = read_log(path, LogOptions(17))
    is_early = whole.seconds < _TWO_CYCLES_S
    held_out = _part(whole, "cycles 3 to 5", ~is_early)
    fit = fit_battery([_part(whole, "cycles 1 and 2", is_early)], "agm", 6, 17, [held_out])
    checks = [
        Check("RMSE under load", 0, _millivolts(fit), 200, "mV"),
        Check("RMSE with the rests", 0, _millivolts(fit, "whole_log_rmse_v"), 200, "mV"),
    ]
    replay = ChargerReplay(held_out, held_out.seconds, 6, 17)
    values = fit.values | {"socStart": (fit.details or {})["initial_soc"][held_out.source]}
    parameters = {f"battery.{name}": value for name, value in values.items()}
    for cycle, recharge in enumerate(replay.recharges, 3):
        misses = ("", "the battery takes less current in absorption with every cycle")
        for stage, logged, hours, miss in zip(
            ("Bulk", "Absorption"), recharge.hours, replay.hours(recharge, parameters), misses, strict=True
        ):
            checks.append(Check(f"{stage}, cycle {cycle}", logged, hours, 0.15 * logged, "h", miss))
    discharges = list(_lead_acid_logs(folder).values())
    for model in ("lead-acid", "ciemat"):
        blind = fit_battery(discharges, model, 6, 17, [whole])
        before, after = (_charging_millivolts(blind, generic) for generic in (True, False))
        name = f"RMSE in charge after a fit to discharges alone, {model}"
        checks.append(
            Check(name, 0, after, before, "mV", "within 5 % of it" if after < 1.05 * before else "")
        )
    return Finding(
        title,
        _SULZER,
        checks,
        "`agm` is fitted to the first two cycles and judged on the other three. For the hours, it follows "
        "the log up to each recharge and then gets a charger with that recharge's mean current and voltage, "
        "until the current is down to that of its last half hour. The current is nearly flat by then, so "
        "a tenth more of it is a quarter more time. Three hours into absorption, the four deep cycles "
        "take 0.56, 0.51, 0.48 and 0.45 A, a drift that the model does not have. The last two tolerances "
        "are the unfitted errors.",
        figure=fit.plot(),
    )


def _li_ion(
    title: str, source: str, logs: Sequence[Log], capacity_ah: float, millivolts: float, remark: str
) -> Finding:
    """The last log is held out."""
    fits = [
        fit_battery(logs[:-1], model, 1, capacity_ah, logs[-1:])
        for model in ("lithium-ion", "tremblay", "nonlinear-dynamic")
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
    checks = [Check(f"RMSE under load, {best.model}", 0, _millivolts(best), millivolts, "mV")]
    if not logs[-1].direction.all():
        result, miss = _millivolts(best, "whole_log_rmse_v"), "the empty cell recovers further at rest"
        checks.append(Check(f"RMSE with the rests, {best.model}", 0, result, millivolts, "mV", miss))
    figure = plot_panels([_held_out_panel(fit) for fit in fits], best.quantity)
    return Finding(title, source, checks, f"{remark} The table gives the RMSE in mV.", table, figure)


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
    remark = "Two cycles at 10 °C are predicted from those at 0 and 25 °C."
    return _li_ion("Li-ion, LG M50", source, logs, 5, 40, remark)


SETS: dict[str, Callable[[Path], Finding]] = {
    each.__name__: each for each in (lead_acid, lead_acid_cycles, enertech, lg_m50)
}
