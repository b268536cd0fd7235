"""Solar systems with storage as open equations.

The names in `__all__` are the public interface. They load on first use, so that the command line starts fast.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from heliostore.calibration.fits import fit_battery, fit_pv, fit_stack
    from heliostore.calibration.result import Fit
    from heliostore.errors import HeliostoreError, InputError, SimulationError
    from heliostore.fmi.export import Model, build_fmu
    from heliostore.fmi.runtime import Fmu
    from heliostore.parts.pv.curves import iv_curves, key_points
    from heliostore.parts.pv.search import find_modules
    from heliostore.report.curves import plot_curves
    from heliostore.simulation.result import Result
    from heliostore.simulation.running import Simulation, prepare, run
    from heliostore.simulation.scenario.base import Scenario
    from heliostore.simulation.scenario.reading import load_scenario
    from heliostore.studies.compare import Comparison, compare
    from heliostore.studies.export.writing import export_scenario
    from heliostore.studies.size import Sizing, size
    from heliostore.studies.sweep import Sweep, sweep

__version__ = "0.2.0"

_MODULES = {
    "calibration.fits": ("fit_battery", "fit_pv", "fit_stack"),
    "calibration.result": ("Fit",),
    "errors": ("HeliostoreError", "InputError", "SimulationError"),
    "fmi.export": ("Model", "build_fmu"),
    "parts.pv.curves": ("iv_curves", "key_points"),
    "parts.pv.search": ("find_modules",),
    "report.curves": ("plot_curves",),
    "simulation.result": ("Result",),
    "fmi.runtime": ("Fmu",),
    "simulation.scenario.base": ("Scenario",),
    "simulation.scenario.reading": ("load_scenario",),
    "simulation.running": ("Simulation", "prepare", "run"),
    "studies.export.writing": ("export_scenario",),
    "studies.compare": ("Comparison", "compare"),
    "studies.size": ("Sizing", "size"),
    "studies.sweep": ("Sweep", "sweep"),
}

__all__ = [
    "Comparison",
    "Fit",
    "Fmu",
    "HeliostoreError",
    "InputError",
    "Model",
    "Result",
    "Scenario",
    "Simulation",
    "SimulationError",
    "Sizing",
    "Sweep",
    "build_fmu",
    "compare",
    "export_scenario",
    "find_modules",
    "fit_battery",
    "fit_pv",
    "fit_stack",
    "iv_curves",
    "key_points",
    "load_scenario",
    "plot_curves",
    "prepare",
    "run",
    "size",
    "sweep",
]


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"heliostore.{module}"), name)
    raise AttributeError(f"module 'heliostore' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
