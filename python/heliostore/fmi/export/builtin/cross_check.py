"""Catch the modifiers that Rumoca drops without a word.

It ignores modifiers on `constrainedby`, and a redeclaration that meets another modifier of the same
component. So a model is also read as written, and its flat form must agree.
"""

import re
from dataclasses import replace

from heliostore.fmi.export.model import LIBRARY, Model
from heliostore.fmi.export.outline import Class, Component, Library, Modifier

from .frontend import STAND_IN, FlatModel
from .symbolic import Unsupported

_SCALARS = ("Real", "Integer", "Boolean")


def cross_check(model: Model, flat: FlatModel) -> None:
    library = Library([STAND_IN, LIBRARY, *model.packages])
    choices = Modifier()
    for path in (*model.redeclare, *model.structure):
        entry = choices
        for name in path.split("."):
            entry = entry.entries.setdefault(name, Modifier())
        entry.redeclared_as, entry.value = model.redeclare.get(path), model.structure.get(path)
    if top := library.find(model.name):
        _Comparison(library, flat).members(top, choices, "", top, False)


class _Comparison:
    def __init__(self, library: Library, flat: FlatModel) -> None:
        self._library, self._variables = library, flat.tree["variables"]

    def members(self, owner: Class, outer: Modifier, prefix: str, top: Class, is_replaceable: bool) -> None:
        declared = self._library.components(owner)
        present = {
            re.split(r"[.\[]", name[len(prefix) :])[0] for name in self._variables if name.startswith(prefix)
        }
        parameters = {name for name, component in declared.items() if "parameter" in component.prefixes}
        differs = not parameters <= present <= set(declared)
        if is_replaceable and differs and self._is_fully_known(owner):
            raise _refusal(f"the redeclaration of {prefix[:-1]} as {owner.name}", top)
        for name, component in declared.items():
            change = outer.at(name)
            kind = self._library.resolve(change.redeclared_as, top) if change.redeclared_as else None
            merged = replace(component, modifier=change.over(component.modifier))
            if name in present:
                self._component(merged, kind or self._library.type_of(component), prefix + name, top)

    def _component(self, component: Component, kind: Class | None, path: str, top: Class) -> None:
        modifier = component.modifier
        if path in self._variables:
            literal = (self._variables[path]["binding"] or {}).get("Literal", {}).get("value", {})
            flat_value = next((literal[name] for name in _SCALARS if name in literal), None)
            if isinstance(modifier.value, int | float) and flat_value not in (None, modifier.value):
                raise _refusal(f"the way {path} is set to {modifier.value:g}", component.owner)
        # A bound record, or a replaceable class, may stand for another, which we do not trace.
        elif kind and modifier.value is None and "replaceable" not in kind.prefixes:
            self.members(kind, modifier, f"{path}.", top, "replaceable" in component.prefixes)

    def _is_fully_known(self, owner: Class) -> bool:
        bases = ((name, ancestor) for ancestor in self._library.ancestry(owner) for name, _ in ancestor.bases)
        return all(self._library.resolve(*base) for base in bases)


def _refusal(what: str, owner: Class) -> Unsupported:
    return Unsupported(
        f"{what} ({owner.file.name}). Put modifiers on the component itself rather than on constrainedby, "
        "and redeclare a component in the first extends clause that modifies it"
    )
