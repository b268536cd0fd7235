"""Validation errors in the words of the scenario file."""

import reprlib
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from heliostore.errors import suggestion

MOST_PROBLEMS_SHOWN = 8


def explain(error: ValidationError, scenario_type: type[BaseModel], origin: str) -> str:
    known = dict(keys_of(scenario_type))
    by_key: dict[str, str] = {}
    # A misspelt key explains a missing one, and of a union's complaints the deepest says most.
    for details in sorted(error.errors(), key=lambda e: (e["type"] != "extra_forbidden", -len(e["loc"]))):
        key = _key(details, known)
        if not any(f"{other}.".startswith(f"{key}.") for other in by_key):
            by_key[key] = _problem(key, details, known)
    problems = list(by_key.values())[:MOST_PROBLEMS_SHOWN]
    if len(problems) == 1:
        return f"{origin}: {problems[0]}"
    return "\n  ".join([f"{origin} has {len(by_key)} problems:", *problems])


def keys_of(table: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every dotted key that a table accepts, with its pydantic field."""
    for name, field in table.model_fields.items():
        key = prefix + (field.alias or name)
        yield key, field
        for inner in _tables_in(field.annotation):
            yield from keys_of(inner, f"{key}.")


def _tables_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if get_args(annotation):
        for argument in get_args(annotation):
            yield from _tables_in(argument)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation


def _key(details: ErrorDetails, known: dict[str, Any]) -> str:
    """The error's place, without the labels that pydantic adds for the members of a union."""
    location = details["loc"]
    if location[:1] == ("parameters",):
        return ".".join(map(str, location[:2]))
    path: list[str] = []
    for depth, part in enumerate(location, start=1):
        is_the_unknown_key = details["type"] == "extra_forbidden" and depth == len(location)
        if is_the_unknown_key or ".".join([*path, str(part)]) in known:
            path.append(str(part))
    return ".".join(path)


def _problem(key: str, details: ErrorDetails, known: dict[str, Any]) -> str:
    value = details["input"]
    match details["type"]:
        case "extra_forbidden":
            return f"unknown key {key!r}.{_nearest(key, known)}"
        case "missing":
            is_table = any(other.startswith(f"{key}.") for other in known)
            return f"the table [{key}] is missing." if is_table else f"{key} is missing."
        case "model_type" | "dict_type":
            return f"{key} should be a table, [{key}], not {reprlib.repr(value)}."
        case "value_error":
            reason = details["msg"].removeprefix("Value error, ")
            reason += "" if reason.endswith((".", "?")) else "."
            return f"{key}{' ' if reason.startswith('should') else ': '}{reason}" if key else reason
        case "too_short" | "too_long":
            wanted = details["ctx"].get("min_length") or details["ctx"]["max_length"]
            return (
                f"{key} has too {'few' if details['type'] == 'too_short' else 'many'} values. Give {wanted}."
            )
    choices = [c for c in get_args(known[key].annotation) if isinstance(c, str)] if key in known else []
    hint = suggestion(value, choices) if isinstance(value, str) else ""
    rule = details["msg"].removeprefix("Input ").replace(" after validation", "")
    if not rule.startswith("should"):
        return f"{key}: {rule}."
    return f"{key} {rule.partition(', unable')[0].partition(', got')[0]}, not {reprlib.repr(value)}.{hint}"


def _nearest(key: str, known: dict[str, Any]) -> str:
    table, dot, name = key.rpartition(".")
    siblings = [other.rpartition(".")[2] for other in known if other.rpartition(".")[0] == table]
    lacking_a_unit = [sibling for sibling in siblings if sibling.startswith(f"{name}_")]
    elsewhere = [other for other in known if other.rpartition(".")[2] == name]
    similar = get_close_matches(name.lower(), siblings, n=1)
    nearest = [table + dot + s for s in lacking_a_unit] or elsewhere or [table + dot + s for s in similar]
    if nearest:
        return f" Did you mean {' or '.join(map(repr, nearest[:3]))}?"
    return f" Known here: {', '.join(siblings)}."
