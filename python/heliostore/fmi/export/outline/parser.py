"""From a file to its classes. Equations are passed over, except for `connect`."""

from functools import lru_cache
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi.export.outline.elements import CLASS_KINDS, Class, Clause, Component, Connection
from heliostore.fmi.export.outline.tokens import Tokens


def parse_file(file: Path, within: str = "") -> list[Class]:
    try:
        text = file.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(
            f"Cannot read {file}: {error.strerror}. Name a .mo file or a package's folder."
        ) from error
    if "\0" in text:
        raise InputError(f"{file} is not UTF-8 text, as Modelica files must be. Save it as UTF-8.")
    return parse_text(text, file, within)


def parse_text(text: str, file: Path, within: str = "") -> list[Class]:
    tokens = Tokens(text, file)
    if tokens.accept("within"):
        within = "" if tokens.peek() == ";" else tokens.name()
        tokens.take(";")
    classes = []
    while tokens.peek():
        classes.append(_class(tokens, within, tokens.prefixes()))
        tokens.take(";")
    return classes


@lru_cache(maxsize=1024)
def words(found: Class) -> dict[str, int]:
    """The dotted names and keywords of a class, each with its first offset. Inner classes have their own."""
    edges = [
        found.extent[0],
        *(edge for inner in found.classes.values() if inner.file == found.file for edge in inner.extent),
        found.extent[1],
    ]
    first: dict[str, int] = {}
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        for word, offset in Tokens(found.text[start:end], found.file).words():
            first.setdefault(word, start + offset)
    return first


def _class(tokens: Tokens, within: str, prefixes: set[str]) -> Class:
    start, line = tokens.offset, tokens.line
    kind = tokens.take() if tokens.peek() in CLASS_KINDS else tokens.take("model")
    if tokens.peek() in CLASS_KINDS:  # an operator record or operator function
        prefixes, kind = prefixes | {kind}, tokens.take()
    if tokens.accept("extends"):
        prefixes = prefixes | {"extends"}
    name = tokens.take()
    found = Class(
        f"{within}.{name}".lstrip("."), kind, frozenset(prefixes), tokens.file, line, text=tokens.text
    )
    enclosing, tokens.scope = tokens.scope, found
    if tokens.accept("="):
        _short_definition(tokens, found)
    else:
        if "extends" in prefixes:
            tokens.modifier()
        found.description = tokens.string()
        _body(tokens, found, name)
    found.extent, tokens.scope = (start, tokens.end), enclosing
    return found


def _base(tokens: Tokens, found: Class) -> Clause:
    start, name, subscripts = tokens.offset, tokens.name(pass_subscripts=False), tokens.bracket()
    modifier = tokens.modifier()
    found.bases.append((name, modifier))
    found.base_clauses.append(Clause(start, tokens.end, name, modifier, between=subscripts))
    return found.base_clauses[-1]


def _short_definition(tokens: Tokens, found: Class) -> None:
    found.is_short = True
    found.prefixes |= tokens.prefixes()
    clause = _base(tokens, found)
    found.description, found.annotation = tokens.string(), tokens.annotation()
    if tokens.accept("constrainedby"):
        _, clause.modifier.constraint, clause.end = tokens.name(), tokens.modifier(), tokens.end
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
        _base(tokens, found)
        tokens.annotation()
    else:
        start, prefixes = tokens.offset, tokens.prefixes() | {visibility}
        if tokens.peek() in CLASS_KINDS:
            nested = _class(tokens, found.name, prefixes)
            found.classes[nested.name.rpartition(".")[2]] = nested
        else:
            _components(tokens, found, frozenset(prefixes), start)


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


def _components(tokens: Tokens, found: Class, prefixes: frozenset[str], start: int) -> None:
    before = lead = tokens.text[start : tokens.offset]
    type_name, type_subscripts = tokens.name(pass_subscripts=False), tokens.bracket()
    while True:
        line, name, subscripts = tokens.line, tokens.take(), tokens.bracket()
        modifier, tail = tokens.modifier(), tokens.end
        if tokens.accept("if"):
            tokens.value()
        description, annotation, after = tokens.string(), tokens.annotation(), tokens.since(tail)
        if tokens.accept("constrainedby"):
            _, modifier.constraint, tail = tokens.name(), tokens.modifier(), tokens.end
            description, annotation = tokens.string() or description, tokens.annotation().over(annotation)
            after += "" if after.endswith(('"', ")")) else tokens.since(tail)
        between = f"{type_subscripts} {name}{subscripts}"
        clause = Clause(start, tokens.end, type_name, modifier, before, between, after)
        found.components.append(
            Component(
                name,
                type_name,
                prefixes,
                modifier.constrained(),
                description,
                annotation,
                found,
                line,
                clause,
            )
        )
        start, before = tokens.offset, f"; {lead}"
        if not tokens.accept(","):
            return
