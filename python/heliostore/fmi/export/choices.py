"""A part that a scenario or a command swaps in a user's class keeps what its author set on it.

A redeclaration in Modelica drops those modifiers, so they are written out again beside it.
"""

import re
from dataclasses import replace

from heliostore.fmi.export.model import LIBRARY, STAND_IN, Model
from heliostore.fmi.export.outline import Class, Library, Modifier

_STRING_OR_NAME = re.compile(r'"(?:[^"\\]|\\.)*"|(?<![\w.])[A-Za-z_]\w*(?!\w|\s*=[^=])')


def keeping_modifiers(model: Model) -> Model:
    if model.text or not (model.packages and model.redeclare):
        return model
    library = Library([STAND_IN, LIBRARY, *model.packages])
    if not (top := library.find(model.name)):
        return model
    parts = library.components(top)
    written, choices = Modifier({name: part.modifier for name, part in parts.items()}), model.choices()
    for path in sorted(model.redeclare, reverse=True):
        kept = _as_seen_from_outside(written.at(path), library, top, set(parts))
        choices.at(path).entries = Modifier(choices.at(path).entries).over(kept).entries
    return replace(model, text=model.extended_with(choices))


def _as_seen_from_outside(modifier: Modifier, library: Library, top: Class, parts: set[str]) -> Modifier:
    """With full names for classes and constants."""
    scope = modifier.scope or top

    def in_full(match: re.Match[str]) -> str:
        name = match[0]
        if name in parts:
            return name
        for outer in library.enclosing(scope):
            if name in outer.imports or name in library.components(outer):
                return outer.imports.get(name, f"{outer.name}.{name}")
        return found.name if (found := library.resolve(name, scope)) else name

    return replace(
        modifier,
        entries={
            name: _as_seen_from_outside(entry, library, top, parts)
            for name, entry in modifier.entries.items()
            if "final" not in entry.prefixes or entry.scope is top
        },
        text=_STRING_OR_NAME.sub(in_full, modifier.text),
        redeclared_as=modifier.redeclared_as and _STRING_OR_NAME.sub(in_full, modifier.redeclared_as),
    )
