"""Stacks beside their polarisation curves."""

from collections.abc import Callable
from pathlib import Path

from heliostore.calibration.plot import plot_panels
from heliostore.calibration.stack import fit_stack
from heliostore.calibration.stack_data import StackOptions, read_polarisation
from heliostore.validation.check import Check, Finding

_STACKS = {
    "NedStack PS6": ("pem_NedStackPS6.csv", StackOptions(65, 240, 69.85)),
    "BCS 500 W": ("pem_BCS500W.csv", StackOptions(32, 64, 59.85)),
    "Alkaline electrolyser": ("alkaline_LUT.csv", StackOptions()),
}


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


SETS: dict[str, Callable[[Path], Finding]] = {"stacks": stacks}
