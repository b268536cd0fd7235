"""An FMU's parameter values as Modelica writes them."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from heliostore.fmi.runtime import Fmu
from heliostore.simulation.export_record import start_of

_ELEMENT = re.compile(r"(.+)\[([\d,]+)\]")


def literals(fmu: Fmu, values: Mapping[str, Any]) -> dict[str, str]:
    """A modifier sets a whole array, so elements that are not given keep their start values."""
    scalars = fmu.checked_parameters(values)
    arrays: dict[str, dict[tuple[int, ...], str]] = {}
    wanted = {found[1] for name in scalars if (found := _ELEMENT.fullmatch(name))}
    for name, variable in fmu.variables.items():
        if (found := _ELEMENT.fullmatch(name)) and found[1] in wanted:
            place = tuple(int(index) - 1 for index in found[2].split(","))
            arrays.setdefault(found[1], {})[place] = literal(
                scalars.get(name, start_of(variable)), variable.type
            )
    texts: dict[str, str] = {}
    for name, value in scalars.items():
        if found := _ELEMENT.fullmatch(name):
            texts[found[1]] = texts.get(found[1]) or _array(arrays[found[1]])
        else:
            texts[name] = literal(value, fmu.variables[name].type)
    return texts


def literal(value: float, kind: str = "Real") -> str:
    if kind == "Boolean":
        return "true" if value else "false"
    # Nine digits give a whole number that is too large for an Integer its exponent.
    return f"{value:.9g}" if kind == "Real" else f"{value:.0f}"


def _array(elements: Mapping[tuple[int, ...], str]) -> str:
    table = np.empty([last + 1 for last in max(elements)], dtype=object)
    for place, text in elements.items():
        table[place] = text
    return _nested(table.tolist())


def _nested(rows: list[Any]) -> str:
    return "{" + ", ".join(_nested(row) if isinstance(row, list) else row for row in rows) + "}"
