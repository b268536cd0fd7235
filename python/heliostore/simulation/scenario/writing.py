"""A scenario as TOML text."""

import os
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import BaseModel

from heliostore.files.section import ResolvedPath, given
from heliostore.simulation.scenario.checking import FORMAT_VERSION


def to_toml(scenario: BaseModel, folder: str | Path | None) -> str:
    document = {"format_version": FORMAT_VERSION, **given(scenario)}
    return tomli_w.dumps(_plain(document, folder))


def _plain(value: Any, folder: str | Path | None) -> Any:
    if isinstance(value, BaseModel):
        value = given(value)
    if isinstance(value, dict):
        return {key: _plain(inner, folder) for key, inner in value.items() if inner is not None}
    if isinstance(value, tuple | list):
        return [_plain(inner, folder) for inner in value]
    if isinstance(value, ResolvedPath):
        return _relative(value, folder)
    return value


def _relative(path: str, folder: str | Path | None) -> str:
    if folder is None:
        return Path(path).as_posix()
    try:
        return Path(os.path.relpath(Path(path).resolve(), Path(folder).resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return Path(path).as_posix()
