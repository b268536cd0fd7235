"""The kinds of system. Each is a module with a `SYSTEM`, imported only when a scenario names it."""

from importlib import import_module
from typing import TYPE_CHECKING

from heliostore.errors import InputError, suggestion

if TYPE_CHECKING:
    from heliostore.simulation.systems.base import System

MODULES = {"stand-alone": "stand_alone", "hydrogen-hybrid": "hydrogen_hybrid", "grid-plant": "grid_plant"}


def system_named(name: object, has_package: bool = True) -> "System":
    """A built-in kind of system; any other name is a Modelica class from the scenario's `package`."""
    if not isinstance(name, str) or not (name in MODULES or has_package):
        raise InputError(
            f"Unknown system {name!r}.{suggestion(str(name), MODULES)} Choose {', '.join(MODULES)}, "
            'or name a Modelica class and add package = "path/to/its/package".'
        )
    return import_module(f"{__name__}.{MODULES.get(name, 'own_model')}").SYSTEM
