"""Digests that change whenever a value does, or the program that works on it."""

import dataclasses
import hashlib
import os
import platform
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, time, timezone
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from heliostore import __version__
from heliostore.files import bundled

_SOURCES = (".py", ".c", ".h", ".mo")
_LARGEST_FILE_BYTES = 2**30


class NoFingerprint(Exception):
    """The value is of a kind whose content cannot be told."""


def fingerprint(value: Any) -> str:
    """Of plain values, arrays, dataclasses and scenario tables. A path stands for its file's content too."""
    digest = hashlib.sha256()
    for piece in _pieces(value):
        digest.update(len(piece).to_bytes(8) + piece)
    return digest.hexdigest()[:32]


def _pieces(value: Any) -> Iterator[bytes]:
    yield type(value).__qualname__.encode()
    if isinstance(value, os.PathLike):
        if (content := content_digest(value)) is None:
            raise NoFingerprint(value)
        yield os.fsencode(value)
        yield content
    elif value is None or isinstance(value, str | bytes | int | float | date | time | timezone | ZoneInfo):
        yield ascii(value).encode()
    elif isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
        yield f"{value.dtype} {value.shape}".encode()
        yield value.tobytes()
    else:
        members = _members(value)
        yield str(len(members)).encode()
        for member in members:
            yield from _pieces(member)


def _members(value: Any) -> list[Any]:
    if isinstance(value, tuple | list):
        return list(value)
    if isinstance(value, dict):
        return list(value.items())
    if dataclasses.is_dataclass(value):
        return [getattr(value, one.name) for one in dataclasses.fields(value) if not one.name.startswith("_")]
    if hasattr(type(value), "model_fields_set"):  # a key that was written may mean more than its default
        return [sorted(value.model_fields_set), *(getattr(value, name) for name in type(value).model_fields)]
    raise NoFingerprint(type(value))


def content_digest(name: str | os.PathLike[str]) -> bytes | None:
    """None if it is no plain file that can be read, of which its reader will say more."""
    path = Path(name)
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= _LARGEST_FILE_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").digest()
    return None


def program_fingerprint() -> str:
    """Of Heliostore's source and library as they are on disk, Python, and every installed package."""
    digest = hashlib.sha256()
    for root in (Path(__file__).parents[1], bundled("modelica")):
        for folder, inner, names in os.walk(root):
            inner[:] = sorted(set(inner) - {"__pycache__", "modelica", "examples"})
            for name in sorted(name for name in names if name.endswith(_SOURCES)):
                with suppress(OSError), open(f"{folder}/{name}", "rb", 0) as file:  # noqa: PTH123
                    digest.update(os.fsencode(name) + file.read())
    pvlib = find_spec("pvlib")  # a checkout of it is no installed package
    tools = (__version__, sys.version, platform.machine(), pvlib and pvlib.origin, sorted(_installed()))
    return fingerprint((digest.digest(), tools))


def _installed() -> Iterator[str]:
    """Names such as pvlib-0.13.1.dist-info, which are far quicker to list than to open."""
    for folder in set(sys.path):
        with suppress(OSError):
            names = os.listdir(folder)  # noqa: PTH208
            yield from (name for name in names if name.endswith((".dist-info", ".egg-info")))
