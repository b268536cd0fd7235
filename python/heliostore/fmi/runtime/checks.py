"""The checks on what is asked of an FMU."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError, suggestion
from heliostore.fmi.runtime.interface import attribute, is_real, whole_range
from heliostore.fmi.runtime.unpacked import Unpacked, element_names


def checked_times(times: ArrayLike) -> np.ndarray:
    grid = _numbers("times", times)
    if grid.ndim != 1 or not grid.size or np.any(grid[1:] <= grid[:-1]):
        raise InputError("The times must be a list of seconds that rises strictly.")
    return np.ascontiguousarray(grid)


def checked_tolerance(tolerance: float) -> float:
    if not 1e-14 <= tolerance <= 0.1:
        raise InputError(f"The tolerance must be between 1e-14 and 0.1, not {tolerance}.")
    return tolerance


def checked_parameters(fmu: Unpacked, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Scalars by name, with arrays spread over their elements."""
    scalars: dict[str, Any] = {}
    for name, value in parameters.items():
        if isinstance(value, int | float) or name in fmu.texts:
            scalars[name] = value
            continue
        if isinstance(value, str) and name not in fmu.variables:
            raise unknown(fmu, "parameter", name, [*fmu.parameters, *fmu.texts])
        array = _numbers(name, value)
        names = element_names(name, array.shape)
        size = sum(known.rpartition("[")[0] == name for known in fmu.variables if known[-1] == "]")
        if array.ndim and size and (size != array.size or names[-1] not in fmu.variables):
            raise InputError(f"{name} has {size} elements; values of shape {array.shape} do not fit it.")
        scalars.update(zip(names, array.ravel().tolist(), strict=True))
    return {
        name: _checked_text(fmu, name, value)
        if name in fmu.texts
        else _checked_number(fmu, name, float(value))
        for name, value in scalars.items()
    }


def checked_values(fmu: Unpacked, values: Mapping[str, Any]) -> dict[str, Any]:
    """As `checked_parameters`, with start values for inputs too."""
    inputs = {key: float(checked_input(fmu, key, values[key], 1)[0]) for key in fmu.inputs if key in values}
    return checked_parameters(fmu, {key: values[key] for key in values if key not in inputs}) | inputs


def _checked_text(fmu: Unpacked, name: str, value: Any) -> str:
    if fmu.texts[name].causality not in ("parameter", "input"):
        raise InputError(f"{name} cannot be set: the model computes it.")
    if not isinstance(value, str) or "\0" in value:
        raise InputError(f"{name} takes text, not {value!r}. Put it in quotes.")
    return value


def _has_settable_start(fmu: Unpacked, variable: Any) -> bool:
    if variable.causality not in ("local", "output") or variable.variability == "constant":
        return False
    return variable.initial == "exact" or (variable.initial == "approx" and variable.name in fmu.state_names)


def _checked_number(fmu: Unpacked, name: str, value: float) -> float:
    variable = fmu.variables.get(name)
    if variable is None:
        raise unknown(fmu, "parameter", name, fmu.parameters)
    if variable.causality != "parameter" and not _has_settable_start(fmu, variable):
        nature = {
            "input": "it is an input, so give it with the inputs",
            "calculatedParameter": "it follows from other parameters, or was fixed at export",
            "structuralParameter": "it changes the sizes of arrays",
        }.get(variable.causality, "the model computes it")
        hint = suggestion(name.rpartition(".")[2], fmu.parameters) or suggestion(name, fmu.parameters)
        raise InputError(f"{name} cannot be set: {nature}.{hint}")
    low, high = attribute(variable, "min") or -math.inf, attribute(variable, "max") or math.inf
    if variable.type == "Boolean":
        low, high = 0, 1
    if not (math.isfinite(value) and float(low) <= value <= float(high)):
        unit = f" {variable.unit}" if variable.unit not in (None, "1") else ""
        raise InputError(f"{name} must be between {float(low):g} and {float(high):g}{unit}, not {value:g}.")
    if not is_real(variable) and not (value.is_integer() and int(value) in whole_range(variable)):
        raise InputError(f"{name} must be a whole number that fits its type, {variable.type}, not {value:g}.")
    return value


def checked_input(fmu: Unpacked, name: str, values: ArrayLike, rows: int) -> np.ndarray:
    if name not in fmu.inputs:
        raise unknown(fmu, "input", name, fmu.inputs)
    column = _numbers(name, values)
    if column.shape not in ((), (rows,)):
        raise InputError(
            f"The input {name} has {column.size} values; give one, or one for each of {rows} times."
        )
    variable = fmu.variables[name]
    if not is_real(variable):
        allowed = whole_range(variable)
        if np.any((column % 1 != 0) | (column < allowed.start) | (column >= allowed.stop)):
            raise InputError(
                f"The input {name} takes whole numbers only, that fit its type, {variable.type}."
            )
    return np.ascontiguousarray(column) if column.ndim else np.full(rows, column)


def unknown(fmu: Unpacked, kind: str, name: str, known: list[str]) -> InputError:
    listing = f" It has {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}." if known else ""
    return InputError(
        f"{fmu.description.modelName} has no {kind} {name!r}.{suggestion(name, known) or listing}"
    )


def _numbers(name: str, values: ArrayLike) -> np.ndarray:
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be given as numbers, not {str(values)[:40]!r}.") from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} holds a value that is not a finite number. Fill or remove it.")
    return array
