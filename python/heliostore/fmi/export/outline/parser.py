"""From a file to its classes. Equations are passed over, except for `connect`."""

from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi.export.outline.elements import Class, Component, Connection
from heliostore.fmi.export.outline.tokens import KINDS, Tokens


def parse_file(file: Path, within: str = "") -> list[Class]:
    try:
        text = file.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(
            f"Cannot read {file}: {error.strerror}. Name a .mo file or a package's folder."
        ) from error
    if "\0" in text:
        raise InputError(f"{file} is not UTF-8 text, as Modelica files must be. Save it as UTF-8.")
    tokens = Tokens(text, file)
    if tokens.accept("within"):
        within = "" if tokens.peek() == ";" else tokens.name()
        tokens.take(";")
    classes = []
    while tokens.peek():
        classes.append(_class(tokens, within, tokens.prefixes()))
        tokens.take(";")
    return classes


def _class(tokens: Tokens, within: str, prefixes: set[str]) -> Class:
    line, kind = tokens.line, tokens.take() if tokens.peek() in KINDS else tokens.take("model")
    if tokens.peek() in KINDS:  # an operator record or operator function
        kind = tokens.take()
    extends_inherited = tokens.accept("extends")
    name = tokens.take()
    found = Class(f"{within}.{name}".lstrip("."), kind, frozenset(prefixes), tokens.file, line)
    if tokens.accept("="):
        _short_definition(tokens, found)
        return found
    if extends_inherited:
        tokens.modifier()
    found.description = tokens.string()
    _body(tokens, found, name)
    return found


def _short_definition(tokens: Tokens, found: Class) -> None:
    found.is_short = True
    found.prefixes |= tokens.prefixes()
    found.bases.append((tokens.name(), tokens.modifier()))
    found.description, found.annotation = tokens.string(), tokens.annotation()
    if tokens.accept("constrainedby"):
        tokens.name(), tokens.modifier()
        found.description = tokens.string() or found.description
        found.annotation = tokens.annotation().over(found.annotation)


def _body(tokens: Tokens, found: Class, name: str) -> None:
    section = "public"
    while not (tokens.peek() == "end" and tokens.peek(1) == name):
        if tokens.peek() == "initial" and tokens.peek(1) in ("equation", "algorithm"):
            tokens.take()
        if tokens.peek() in ("public", "protected", "equation", "algorithm", "external"):
            section = tokens.take()
            continue
        if tokens.peek() == "annotation" and section != "external":
            found.annotation = tokens.annotation().over(found.annotation)
        elif section in ("public", "protected"):
            _element(tokens, found, section)
        else:
            _statement(tokens, found)
            section = "equation"
        tokens.take(";")
    tokens.take(), tokens.take()


def _statement(tokens: Tokens, found: Class) -> None:
    while tokens.peek() != ";":
        if tokens.peek() != "connect":
            tokens.skip()
            continue
        line = tokens.line
        _, _, left, _ = tokens.take(), tokens.take("("), tokens.name(), tokens.take(",")
        right, _, _ = tokens.name(), tokens.take(")"), tokens.string()
        found.connections.append(Connection((left, right), tokens.annotation(), line))


def _element(tokens: Tokens, found: Class, visibility: str) -> None:
    if tokens.accept("import"):
        _import(tokens, found)
    elif tokens.accept("extends"):
        found.bases.append((tokens.name(), tokens.modifier()))
        tokens.annotation()
    else:
        prefixes = tokens.prefixes() | {visibility}
        if tokens.peek() in KINDS:
            nested = _class(tokens, found.name, prefixes)
            found.classes[nested.name.rpartition(".")[2]] = nested
        else:
            _components(tokens, found, frozenset(prefixes))


def _import(tokens: Tokens, found: Class) -> None:
    name = tokens.name()
    if tokens.accept("="):
        found.imports[name] = tokens.name()
    elif tokens.accept("."):
        while tokens.take() != "}":
            member = tokens.take()
            found.imports[member] = f"{name}.{member}"
    else:
        found.imports[name if name.endswith("*") else name.rpartition(".")[2]] = name
    tokens.string(), tokens.annotation()


def _components(tokens: Tokens, found: Class, prefixes: frozenset[str]) -> None:
    type_name = tokens.name()
    while True:
        line, name, modifier = tokens.line, tokens.name(), tokens.modifier()
        if tokens.accept("if"):
            tokens.value()
        description, annotation = tokens.string(), tokens.annotation()
        if tokens.accept("constrainedby"):
            tokens.name()
            modifier = modifier.over(tokens.modifier())
            description, annotation = tokens.string() or description, tokens.annotation().over(annotation)
        found.components.append(
            Component(name, type_name, prefixes, modifier, description, annotation, found, line)
        )
        if not tokens.accept(","):
            return
