"""An FMU's inputs, outputs and parameters, as people read them."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

MOST_VALUES_SHOWN = 6


@dataclass(frozen=True)
class Entry:
    name: str
    unit: str
    default: str
    description: str


def attribute(variable: Any, name: str) -> Any:
    """An attribute of one of FMPy's variables, which it may leave to its declared type."""
    return getattr(variable, name) or getattr(variable.declaredType, name, None)


def is_real(variable: Any) -> bool:
    return variable.type in ("Real", "Float32", "Float64")


def whole_range(variable: Any) -> range:
    """The values that a variable of a whole type can hold."""
    kind = variable.type
    bits = int(kind.rpartition("Int")[2]) if kind[-1].isdigit() else 32
    return range(2**bits) if kind.startswith("U") else range(-(2 ** (bits - 1)), 2 ** (bits - 1))


def accessor(variable: Any, is_fmi3: bool) -> str:
    """The type in the names of the functions that get and set it."""
    if variable.type == "Enumeration":
        return "Int64" if is_fmi3 else "Integer"
    return variable.type


def interface(description: Any) -> dict[str, list[Entry]]:
    """An array's elements make one entry."""
    groups = {}
    for causality in ("input", "output", "parameter"):
        variables = (variable for variable in description.modelVariables if variable.causality == causality)
        arrays = groupby(variables, lambda v: v.name.rpartition("[")[0] if v.name.endswith("]") else v.name)
        groups[f"{causality}s"] = [_entry(name, list(elements)) for name, elements in arrays]
    return groups


def _entry(name: str, elements: list[Any]) -> Entry:
    first, last = elements[0], elements[-1]
    values = [_default(element) for element in elements if element.causality != "output"]
    default = ", ".join(values) if len(values) <= MOST_VALUES_SHOWN else f"{len(values)} values"
    if len(elements) > 1:
        low, high = (element.name[len(name) + 1 : -1].split(",") for element in (first, last))
        name += f"[{','.join(f'{a}:{b}' for a, b in zip(low, high, strict=True))}]"
    return Entry(
        name if len(elements) > 1 else first.name,
        attribute(first, "unit") or "",
        default,
        first.description or "",
    )


def _default(variable: Any) -> str:
    if is_real(variable) and variable.start is not None and not variable.dimensions:
        return f"{float(variable.start):.6g}"
    items = {item.value: item.name for item in getattr(variable.declaredType, "items", ())}
    return f"{variable.start} ({items[variable.start]})" if variable.start in items else variable.start or ""
