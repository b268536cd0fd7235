"""The library's battery records as numbers, so that choosing one needs no new FMU."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

from heliostore.files.parameter_file import flattened
from heliostore.files.prepared import prepared
from heliostore.fmi.export.model import LIBRARY


@dataclass(frozen=True)
class Field:
    value: float
    low: float
    high: float


@cache
def read_record(name: str) -> Mapping[str, Field]:
    """The fields of a record class. Arrays come element by element, as `ocv[1]`."""
    return MappingProxyType(prepared(_fields, name))


def _fields(name: str) -> dict[str, Field]:
    from heliostore.fmi.export.outline import Library

    library = Library([LIBRARY])
    record = library.find(name)
    if record is None:
        raise LookupError(f"The library has no record {name}.")
    fields = {}
    for component in library.components(record).values():
        modifier = component.modifier
        low, high = modifier.get("min", -math.inf), modifier.get("max", math.inf)
        for element, value in flattened(modifier.value, component.name):
            fields[element] = Field(value, low, high)
    return fields


def record_values(name: str) -> dict[str, float]:
    return {element: field.value for element, field in read_record(name).items()}
