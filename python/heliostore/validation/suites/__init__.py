"""The checks that need no data files. Each module holds the suites of one part of the library."""

from importlib import import_module
from pkgutil import iter_modules

from heliostore.validation.check import Suite


def all_suites() -> dict[str, Suite]:
    """Every suite, by "module.function"."""
    return {
        f"{module.name}.{name}": found
        for module in iter_modules(__path__)
        for name, found in vars(import_module(f"{__name__}.{module.name}")).items()
        if isinstance(found, Suite)
    }
