"""Other values for dotted keys."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from heliostore.errors import InputError
from heliostore.files.section import Section, given
from heliostore.simulation.scenario.checking import Checked, checked

MAX_KEY_DEPTH = 20


def overridden(
    scenario: Checked, folder: Path, overrides: Mapping[str, Any], origin: str = "The scenario"
) -> Checked:
    """Tables that no override touches are passed on as they are, which keeps this cheap."""
    return checked(type(scenario), merged(given(scenario), overrides), folder, origin)


def merged(document: dict[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    changes = [(path, key) for key in overrides for path in paths_of(key, document)]
    result = document
    for path, key in changes:
        for rival in _superseded(document, path):
            result = _with_value(result, rival, None, key)
    for path, key in changes:
        result = _with_value(result, path, overrides[key], key)
    return result


def paths_of(key: str, document: Mapping[str, Any]) -> list[list[Any]]:
    """In a list of tables, a key names one by its name or its place from 1; with neither, it means all."""
    table, *rest = path = str(key).split(".", 1 if str(key).startswith("parameters.") else MAX_KEY_DEPTH)
    if not all(path):
        raise InputError(f"{key!r} is not a scenario key. Write section.key, as in pv.parallel.")
    held = document.get(table)
    if (
        not rest
        or table == "parameters"
        or not _are_tables(held if isinstance(held, list | tuple) else [held])
    ):
        return [path]
    if not isinstance(held, list | tuple):
        return [[table, *rest[1:]] if rest[1:] and rest[0] == _opened(held).get("name") else path]
    names = [_opened(one).get("name") for one in held]
    places = [str(place + 1) for place in range(len(held))]
    for labels in (names, places):
        if rest[0] in labels:
            return [[table, labels.index(rest[0]), *rest[1:]]]
    if isinstance(held[0], BaseModel) and rest[0] not in type(held[0]).model_fields and rest[1:]:
        known = ", ".join(name or place for name, place in zip(names, places, strict=True))
        raise InputError(f"Cannot set {key}: no [[{table}]] is named {rest[0]!r}. There are {known}.")
    return [[table, place, *rest] for place in range(len(held))]


def _are_tables(values: Sequence[Any]) -> bool:
    return bool(values) and all(isinstance(value, BaseModel | Mapping) for value in values)


def _superseded(table: Any, path: list[Any]) -> Iterator[list[Any]]:
    """The keys along the path that say the same thing as it otherwise."""
    for depth, name in enumerate(path):
        if isinstance(table, Section):
            yield from ([*path[:depth], rival] for rival in table.superseded_by(name))
        table = table[name] if isinstance(name, int) else _opened(table).get(name)
        if not isinstance(table, BaseModel | Mapping) and not isinstance([*path, ""][depth + 1], int):
            return


def _with_value(table: Any, path: list[Any], value: Any, key: str) -> Any:
    name, *rest = path
    plain = value.tolist() if hasattr(value, "tolist") else value  # NumPy's numbers too
    if isinstance(name, int):
        changed = _with_value(table[name], rest, value, key) if rest else plain
        return [*table[:name], *([] if changed is None else [changed]), *table[name + 1 :]]
    table = _opened(table)
    if not isinstance(table, Mapping):
        raise InputError(f"Cannot set {key}: {key.removesuffix('.' + '.'.join(path))} is not a table.")
    if rest:
        inner = table.get(name)
        if inner is None and value is None:
            return table
        return {**table, name: _with_value({} if inner is None else inner, rest, value, key)}
    return {other: held for other, held in table.items() if other != name} | (
        {} if value is None else {name: plain}
    )


def _opened(value: Any) -> Any:
    return given(value) if isinstance(value, BaseModel) else value
