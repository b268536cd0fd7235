"""The forms of declaration and modifier that Rumoca may be given. Any other is refused by name and line.

A form belongs here only if the generated models of the tests have it, and so show it to agree with omc.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from heliostore.fmi.export.outline import Call, Class, Component, Expression, Library, Modifier, Tokens, words

from ..symbolic import Unsupported

_OF_VARIABLES = {"parameter", "constant", "discrete", "input", "output", "flow", "stream"}
_OF_CLASSES = {"public", "protected", "final", "partial", "replaceable", "pure", "impure", "input", "output"}
_OF_CLASSES |= {"encapsulated"}
_OF_COMPONENTS = {"public", "protected", "final", "replaceable", "inner", "outer", *_OF_VARIABLES}
_OF_MODIFIERS = {".", "each", "final", "redeclare", "replaceable", *_OF_VARIABLES}
_REPLACEABLE_KINDS = {"model", "block", "record", "function"}
_HOLD_REDECLARATIONS = {"model", "block", "class"}


def refusal(what: str, scope: Class, offset: int | None = None) -> Unsupported:
    line = scope.line if offset is None else scope.line_at(offset)
    return Unsupported(f"{what} without OpenModelica", f"{scope.name} ({scope.file.name}, line {line})")


def check_calls(library: Library, used: list[Class]) -> None:
    """Rumoca takes two functions for one if they are called by the same name."""
    called: dict[str, Class] = {}
    replaceable = {one for one in used if one.kind == "function" and "replaceable" in one.prefixes}
    endings = tuple(f".{one.name.rpartition('.')[2]}" for one in replaceable)
    for scope in used:
        for word, offset in words(scope).items():
            found = library.resolve(word, scope)
            if word.endswith(endings) and (not found or found in replaceable):
                raise refusal(f"the replaceable function {word} of another class", scope, offset)
            if (
                found
                and found.kind == "function"
                and found not in replaceable
                and found is not scope
                and called.setdefault(word, found) is not found
            ):
                raise refusal(f"calling both {called[word].name} and {found.name} just {word}", scope, offset)


def check_class(library: Library, found: Class) -> None:
    """What can be told from a class's own text."""
    written = words(found)
    for prefix in sorted(found.prefixes - _OF_CLASSES):
        raise refusal(f"the {prefix} {found.kind}", found)
    for word, offset in written.items():
        if word.startswith("'") or word == "Connections" or (word == "break" and found.kind != "function"):
            raise refusal(word, found, offset)
        may_redeclare = found.kind in _HOLD_REDECLARATIONS or "replaceable" in found.prefixes
        if word in ("redeclare", "constrainedby") and not may_redeclare:
            raise refusal(f"{word} in a {found.kind}", found, offset)
    if found.is_short and found.kind == "function" and "replaceable" not in found.prefixes:
        raise refusal("a function that is written `= FUNCTION`", found)
    if "replaceable" in found.prefixes:
        check_replaceable_class(found, [])
    around = library.enclosing(found)[1:]
    hosts = [outer for outer in around if outer.kind != "package"]
    inner = (local for host in hosts for base in library.ancestry(host) for local in base.classes.values())
    if "replaceable" not in found.prefixes and any("replaceable" in local.prefixes for local in inner):
        raise refusal("a class inside one that has a replaceable class", found)
    for clause in found.base_clauses:
        _check_modifier(clause.modifier, found)
        if clause.between and found.kind != "type":
            raise refusal(f"a {found.kind} that is an array", found)
        if clause.modifier.entries and found.kind in ("package", "function"):
            raise refusal(f"a modifier of a {found.kind}", found, clause.start)
        if found.is_short and hosts and found.kind != "type":
            _check_literal(clause.modifier, found)
    for component in found.components:
        assert component.clause
        for prefix in sorted(component.prefixes - _OF_COMPONENTS):
            raise refusal(f"the {prefix} component {component.name}", found, component.clause.start)
        if len(together := sorted(component.prefixes & {"inner", "outer", "replaceable"})) > 1:
            raise refusal(
                f"the {' '.join(together)} component {component.name}", found, component.clause.start
            )
        _check_modifier(component.clause.modifier, found)


def _check_modifier(modifier: Modifier, scope: Class) -> None:
    for name, entry in _all_entries(modifier):
        for prefix in sorted(entry.prefixes - _OF_MODIFIERS - _REPLACEABLE_KINDS):
            raise refusal(
                f"{'a subscript' if prefix == '[' else prefix} in the modifier of {name}", scope, entry.offset
            )
        if name == "tableOnFile" and entry.value is not False:
            raise refusal("a table in a file", scope, entry.offset)
        if "each" in entry.prefixes and (entry.entries or entry.redeclared_as):
            raise refusal(f"each before the nested modifier of {name}", scope, entry.offset)


def _all_entries(modifier: Modifier) -> Iterator[tuple[str, Modifier]]:
    for name, entry in modifier.entries.items():
        yield name, entry
        yield from _all_entries(entry)
    if modifier.constraint:
        yield from _all_entries(modifier.constraint)


def is_literal(value: object) -> bool:
    return (
        all(map(is_literal, value)) if isinstance(value, list) else not isinstance(value, Call | Expression)
    )


def _check_literal(modifier: Modifier, scope: Class) -> None:
    """A class's modifier is moved to its components, where names would mean something else."""
    for name, entry in _all_entries(modifier):
        if entry.redeclared_as or not is_literal(entry.value):
            raise refusal(
                f"anything but a number for {name} in the modifier of a class",
                entry.scope or scope,
                entry.offset,
            )


def check_replaceable_class(local: Class, chain: list[Modifier]) -> None:
    if "replaceable" not in local.prefixes or not local.is_short or local.kind not in _REPLACEABLE_KINDS:
        raise refusal(f"replacing or modifying this {local.kind}", local)
    for layer in (*chain, local.base_clauses[0].modifier):
        _check_literal(layer, local)
        if local.kind == "function" and layer.constrained().entries:
            raise refusal("a modifier of a function", layer.scope or local, layer.offset)
    for layer in chain:
        if not layer.redeclared_as:
            raise refusal(f"a modifier of the class {local.name}", layer.scope or local, layer.offset)


def check_base(library: Library, base: Class | None, child: Class) -> None:
    if base and "replaceable" in base.prefixes:
        raise refusal(f"extending the replaceable {base.name}", child)
    if base and base.is_short and not child.is_short and _is_modified(library, base):
        # omc drops these modifiers, against the language's rule.
        raise refusal(f"extending {base.name}, which is written `= CLASS(MODIFIERS)`,", child)


def _is_modified(library: Library, short: Class) -> bool:
    ((name, modifier),) = short.bases
    base = library.resolve(name, short)
    return bool(
        modifier.entries or (base and base is not short and base.is_short and _is_modified(library, base))
    )


def check_redeclarations(component: Component, chain: list[Modifier]) -> None:
    for position, layer in enumerate(chain):
        if layer.redeclared_as and layer.scope:
            if "replaceable" not in component.prefixes:
                raise refusal(
                    f"redeclaring {component.name}, which is not replaceable,", layer.scope, layer.offset
                )
            if any(inner.value is not None for inner in (*chain[position + 1 :], component.modifier)):
                raise refusal(
                    f"redeclaring {component.name}, which has a binding,", layer.scope, layer.offset
                )
            for prefix in sorted(layer.prefixes & _OF_VARIABLES - component.prefixes):
                raise refusal(
                    f"a redeclaration that makes {component.name} {prefix}", layer.scope, layer.offset
                )


def check_choice(layer: Modifier, chosen: Class | None) -> None:
    assert layer.scope
    if not chosen or "replaceable" in chosen.prefixes or chosen.kind not in _REPLACEABLE_KINDS:
        raise refusal(f"a redeclaration as {layer.redeclared_as}", layer.scope, layer.offset)


def check_instance(
    library: Library, component: Component, kind: Class | None, layers: list[Modifier]
) -> None:
    """What shows only once a component's modifiers are gathered, the outermost first."""
    assert component.clause
    if not kind or not library.components(kind):
        return
    if "[" in component.clause.between:
        for layer in layers:
            for name, entry in layer.entries.items():
                if entry.entries or entry.redeclared_as:
                    what = f"the nested modifier of {name} on the array {component.name}"
                    raise refusal(what, entry.scope or component.owner, entry.offset)
    bound = next((k for k, layer in enumerate(layers) if layer.value is not None), -1)
    for layer in layers[: bound + 1]:
        for name, entry in layer.entries.items():
            what = f"a modifier of {name} in the record {component.name}, which is bound as a whole,"
            raise refusal(what, entry.scope or component.owner, entry.offset)


def check_record_binding(library: Library, component: Component, record: Class, binding: Modifier) -> None:
    """Besides a constructor, it may be a record; in the declaration, also a function or constructors."""
    assert component.clause and binding.scope
    if binding.scope is component.owner and _are_constructors(library, record, binding):
        return
    called = library.resolve(binding.text.partition("(")[0].strip(), binding.scope)
    is_call = called and called.kind == "function" and binding.scope is component.owner
    is_plain = not any(field.modifier.text for field in library.components(record).values())
    if "[" in component.clause.between or not (
        re.fullmatch(r"[\w.]+", binding.text) or (is_call and is_plain)
    ):
        raise refusal(f"this binding of the record {component.name}", binding.scope, binding.offset)


def _are_constructors(library: Library, record: Class, binding: Modifier) -> bool:
    """Whether it is `Data(1, 2)` or `{Data(a = 1), Data()}`, with numbers alone, for a record `Data`."""
    assert binding.scope
    names = {word for word, _ in Tokens(re.sub(r"\w+\s*=", "", binding.text), binding.scope.file).words()}
    made = {library.resolve(name, binding.scope) for name in names - {"true", "false"}}
    is_plain = not any(modifier.entries for base in library.ancestry(record) for _, modifier in base.bases)
    return is_plain and all(
        one and "replaceable" not in one.prefixes and record in library.ancestry(one) for one in made
    )


class Member(NamedTuple):
    component: Component
    outer: list[Modifier]
    """Its modifiers from outside its declaration."""
    modifiers: list[Modifier]
    members: list["Member"]

    def holds(self, name: str) -> bool:
        return any(member.component.name == name or member.holds(name) for member in self.members)


def check_merging(member: Member) -> None:
    """Of two modifiers `a(b(x = k))` and `a(b(y = k))`, Rumoca may keep only one."""
    seen = set()
    for layer in member.modifiers:
        for name, entry in layer.entries.items():
            if replace(entry, text="").source():
                if name in seen:
                    what = f"expressions in two nested modifiers of {member.component.name}.{name}"
                    raise refusal(what, entry.scope or member.component.owner, entry.offset)
                seen.add(name)


def check_namesakes(members: list[Member]) -> None:
    """Given `a(x(start = k))`, Rumoca sets `a.b.x.start` too, if `b` has a modifier that names `x`."""
    for source in members:
        name, is_record = source.component.name, bool(source.members)
        nested = [m for m in source.outer if (m if is_record else replace(m, text="")).source()]
        for member in members if nested else ():
            given = Modifier()
            for layer in member.modifiers:
                given = given.over(layer)
            is_passed_on = given.at(name).source() == f" = {name}"
            if not is_passed_on and re.search(rf"\b{name}\b", given.source()) and member.holds(name):
                what = f"an expression in the modifier of {name} if that of {member.component.name} names it"
                raise refusal(what, nested[0].scope or member.component.owner, nested[0].offset)
