"""The reference of scenario keys, from the classes that check them."""

import json
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic_core import PydanticUndefined

from heliostore import Scenario
from heliostore.files.messages import _tables_in
from heliostore.simulation.scenario.schema import json_schema

DOCS = Path(__file__).resolve().parents[2] / "docs"
OPENING = """# Scenario keys

`scripts/keys.py` writes this page, and [the JSON Schema](scenario.schema.json), from the code.
[Scenarios](scenarios.md) explains the file. An empty default means that the key may be left out.
"""


def tables(table=Scenario, name=""):
    """Each table by its dotted name, with its plain keys."""
    fields = {field.alias or key: field for key, field in table.model_fields.items()}
    yield name, table, {key: field for key, field in fields.items() if field.description or not _inner(field)}
    for key, field in fields.items():
        for inner in _inner(field):
            yield from tables(inner, f"{name}.{key}".lstrip("."))


def files():
    sections, seen = [], {}
    for name, table, keys in tables():
        heading = f"`[{name}]`" if name else "At the top"
        if table in seen:
            sections.append(f"## {heading}\n\nThe keys of `[{seen[table]}]`.\n")
            continue
        seen[table] = name
        rows = [
            f"| `{key}` | {_default(field)} | {_values(field)} | {meaning(table, key, field)} |"
            for key, field in keys.items()
        ]
        sections.append(
            "\n".join(
                [f"## {heading}\n", "| Key | Default | Values | Meaning |", "|---|---|---|---|", *rows, ""]
            )
        )
    schema = json.dumps(json_schema(), ensure_ascii=False, separators=(",", ":")) + "\n"
    return {DOCS / "keys.md": "\n".join([OPENING, *sections]), DOCS / "scenario.schema.json": schema}


def meaning(table, key, field):
    """A class that only changes a default keeps the description of its base."""
    inherited = (getattr(base, "model_fields", {}).get(key) for base in table.__mro__[1:-2])
    described = next((one for one in (field, *inherited) if one and one.description), None)
    return described.description.replace("|", "\\|") if described else ""


def _inner(field):
    return list(dict.fromkeys(_tables_in(field.annotation)))


def _default(field):
    if field.is_required():
        return "required"
    value = field.default
    value = value[0] if isinstance(value, tuple) and len(value) == 1 else value
    if (
        value is PydanticUndefined
        or value is None
        or value in ((), {}, "")
        or (_inner(field) and not isinstance(value, str | int | float))
    ):
        return ""
    return f"{value:.6g}" if type(value) in (int, float) else f"`{json.dumps(value, ensure_ascii=False)}`"


def _values(field):
    if choices := list(_choices(field.annotation)):
        return ", ".join(f"`{json.dumps(choice)}`" for choice in choices)
    bounds = {
        name: getattr(rule, name)
        for rule in field.metadata
        for name in ("ge", "gt", "le", "lt")
        if hasattr(rule, name)
    }
    low, high = bounds.get("ge", bounds.get("gt")), bounds.get("le", bounds.get("lt"))
    if low is None:
        return ""
    start = f"over {low:g}" if "gt" in bounds else f"{low:g}"
    if high is None or high >= 1e6:
        return start if "gt" in bounds else f"from {start}"
    return f"{start} to {'under ' * ('lt' in bounds)}{high:g}"


def _choices(annotation):
    if get_origin(annotation) is Literal:
        yield from get_args(annotation)
    else:
        for argument in get_args(annotation):
            yield from _choices(argument)
