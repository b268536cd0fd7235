"""The forms of declaration and modifier that Rumoca may be given. Any other is refused by name and line.

A form belongs here only if the generated models of the tests have it, and so show it to agree with omc.
"""

from collections.abc import Iterator

from heliostore.fmi.export.outline import Call, Class, Component, Expression, Library, Modifier, words

from ..symbolic import Unsupported

_OF_VARIABLES = {"parameter", "constant", "discrete", "input", "output", "flow"}
_OF_CLASSES = {"public", "protected", "final", "partial", "replaceable", "pure", "impure", "input", "output"}
_OF_COMPONENTS = {"public", "protected", "final", "replaceable", *_OF_VARIABLES}
_OF_MODIFIERS = {".", "each", "final", "redeclare", "replaceable", *_OF_VARIABLES}
_REPLACEABLE_KINDS = {"model", "block", "record", "function"}
_HOLD_REDECLARATIONS = {"model", "block", "class"}


def refusal(what: str, scope: Class, offset: int | None = None) -> Unsupported:
    line = scope.line if offset is None else scope.line_at(offset)
    return Unsupported(f"{what} without OpenModelica", f"{scope.name} ({scope.file.name}, line {line})")


def check_class(library: Library, found: Class) -> None:
    """What can be told from a class's own text."""
    written = words(found)
    for prefix in sorted(
        found.prefixes - _OF_CLASSES - ({"encapsulated"} if found.kind == "function" else set())
    ):
        raise refusal(f"the {prefix} {found.kind}", found)
    for word, offset in written.items():
        if word.startswith("'") or word == "Connections" or (word == "break" and found.kind != "function"):
            raise refusal(word, found, offset)
        may_redeclare = found.kind in _HOLD_REDECLARATIONS or "replaceable" in found.prefixes
        if word in ("redeclare", "constrainedby") and not may_redeclare:
            raise refusal(f"{word} in a {found.kind}", found, offset)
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
        _check_modifier(component.clause.modifier, found)


def _check_modifier(modifier: Modifier, scope: Class) -> None:
    for name, entry in _all_entries(modifier):
        for prefix in sorted(entry.prefixes - _OF_MODIFIERS - _REPLACEABLE_KINDS):
            raise refusal(
                f"{'a subscript' if prefix == '[' else prefix} in the modifier of {name}", scope, entry.offset
            )
        if "each" in entry.prefixes and (entry.entries or entry.redeclared_as):
            raise refusal(f"each before the nested modifier of {name}", scope, entry.offset)


def _all_entries(modifier: Modifier) -> Iterator[tuple[str, Modifier]]:
    for name, entry in modifier.entries.items():
        yield name, entry
        yield from _all_entries(entry)
    if modifier.constraint:
        yield from _all_entries(modifier.constraint)


def _is_literal(value: object) -> bool:
    return (
        all(map(_is_literal, value)) if isinstance(value, list) else not isinstance(value, Call | Expression)
    )


def _check_literal(modifier: Modifier, scope: Class) -> None:
    """A class's modifier is moved to its components, where names would mean something else."""
    for name, entry in _all_entries(modifier):
        if entry.redeclared_as or not _is_literal(entry.value):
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
        if layer.entries and local.kind == "function":
            raise refusal("a modifier of a function", layer.scope or local, layer.offset)
    for layer in chain:
        if not layer.redeclared_as:
            raise refusal(f"a modifier of the class {local.name}", layer.scope or local, layer.offset)


def check_base(base: Class | None, child: Class) -> None:
    if base and "replaceable" in base.prefixes:
        raise refusal(f"extending the replaceable {base.name}", child)


def check_redeclarations(component: Component, chain: list[Modifier]) -> None:
    for layer in chain:
        if layer.redeclared_as and layer.scope:
            if "replaceable" not in component.prefixes:
                raise refusal(
                    f"redeclaring {component.name}, which is not replaceable,", layer.scope, layer.offset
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
