"""An FMU's model description, as FMPy reads it."""

from functools import cache
from pathlib import Path
from typing import Any

from heliostore.errors import InputError
from heliostore.files.prepared import prepared


class Described:
    """The attributes of one of FMPy's objects. Unlike those, it leaves the cache without importing FMPy."""


def read_description(path: Path, folder: Path) -> Any:
    """Of the FMU at `path`, which is unpacked in `folder`."""
    try:
        return prepared(_read, folder / "modelDescription.xml")
    except Exception as error:  # FMPy raises whatever a missing element leads to
        raise InputError(f"{path} has a damaged modelDescription.xml ({error}). Export it again.") from error


def _read(xml: Path) -> Any:
    from fmpy import read_model_description

    return _plain(read_model_description(xml.parent, validate=False), {})


def _plain(value: Any, copies: dict[int, Described]) -> Any:
    if isinstance(value, list):
        return [_plain(member, copies) for member in value]
    if not (names := _attributes(value.__class__)):
        return value
    if id(value) not in copies:
        copy = copies[id(value)] = Described()
        vars(copy).update({name: _plain(getattr(value, name), copies) for name in names})
    return copies[id(value)]


@cache
def _attributes(kind: type) -> list[str]:
    is_of_fmpy = kind.__module__.startswith("fmpy")
    return [n for n in dir(kind) if is_of_fmpy and not n.startswith("_") and not callable(getattr(kind, n))]
