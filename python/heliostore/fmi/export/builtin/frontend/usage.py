"""Which classes a model uses."""

from heliostore.fmi.export.outline import Class, Library, Tokens, words

_PREDEFINED = {"Real", "Integer", "Boolean", "String", "enumeration", "StateSelect", "AssertionLevel"}
_PREDEFINED |= {"Clock", "ExternalObject"}


class UnknownName(Exception):
    def __init__(self, library: Library, name: str, scope: Class, offset: int) -> None:
        self.name, self.place = name, f"{scope.file}, line {scope.line_at(offset)}"
        first = name.partition(".")[0]
        imports = {key: full for outer in library.enclosing(scope) for key, full in outer.imports.items()}
        origins = [imports.get(first, first), *(full for key, full in imports.items() if key.endswith("*"))]
        self.is_standard = any(origin.startswith(("Modelica", "Complex")) for origin in origins)
        """Whether the Modelica Standard Library may have it."""


def class_named(library: Library, name: str, scope: Class, offset: int) -> Class | None:
    """None for a type of the language itself."""
    found = None if name in _PREDEFINED else library.resolve(name, scope)
    if not found and name not in _PREDEFINED:
        raise UnknownName(library, name, scope, offset)
    return found


def used_classes(library: Library, top: Class) -> list[Class]:
    """Those that it names anywhere, and those that they name, with the packages around them."""
    used, seen, replaced = [top], {top}, _replaced(library, top)
    for found in used:
        named = [
            kind
            for word, offset in words(found).items()
            if (found, word) not in replaced
            for kind in _led_through(library, word, found, offset)
        ]
        for kind in (*library.enclosing(found)[1:], *named):
            if kind not in seen:
                seen.add(kind)
                used.append(kind)
    return used


def _replaced(library: Library, top: Class) -> set[tuple[Class, str]]:
    """Where a class is named only as the default of a part that `top` redeclares."""
    replaced = set()
    for part in library.components(top).values():
        if part.clause and part.modifier.redeclared_as and part.modifier.scope is top:
            owner, name = part.owner, part.clause.class_name
            mentions = Tokens(owner.text[slice(*owner.extent)], owner.file).words()
            if part.clause.modifier.constraint and [word for word, _ in mentions].count(name) == 1:
                replaced.add((owner, name))
    return replaced


def _led_through(library: Library, name: str, scope: Class, offset: int) -> list[Class]:
    parts, classes = name.split("."), []
    for count, part in enumerate(parts, 1):
        if found := library.resolve(".".join(parts[:count]), scope):
            classes.append(found)
            continue
        is_missing = classes and classes[-1].kind == "package" and part not in library.components(classes[-1])
        if is_missing and (unknown := UnknownName(library, name, scope, offset)).is_standard:
            raise unknown
        break
    return classes
