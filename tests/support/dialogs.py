"""What OMEdit writes for each entry of each list that a dialog of the library shows."""


def choices(library):
    """The bodies of users' models. Each choice is made once for each class that offers it at a depth."""
    classes = [found for found in library.classes() if "partial" not in found.prefixes]
    hosts = [found for found in classes if found.is_concrete_model and not library.is_example(found)]
    bodies, seen = [], set()
    for host in hosts:
        for key, modifier in _offers(library, classes, host, ()):
            if key not in seen:
                seen.add(key)
                bodies.append(_body(library, host, modifier, prefers_extends=len(bodies) % 2))
    return bodies


def _body(library, host, modifier, prefers_extends):
    """The class is extended, or dropped on a diagram with its inputs fed."""
    public = [
        (part, library.type_of(part))
        for part in library.components(host).values()
        if "public" in part.prefixes
    ]
    if prefers_extends and not any(
        kind and kind.kind == "connector" and not kind.is_short for _, kind in public
    ):
        return f"extends {host.name}({modifier});"
    feeds = ""
    for part, kind in public:
        is_input = "input" in part.prefixes | (kind.prefixes if kind else set())
        if is_input and part.modifier.value is None and not part.clause.after.lstrip().startswith("if"):
            value, name = "true" if "Boolean" in part.type_name else "1", f"part.{part.name}"
            feeds += (
                f"{name} = {f'fill({value}, size({name}, 1))' if '[' in part.clause.between else value}; "
            )
    return f"{host.name} part({modifier}); equation {feeds}"


def _offers(library, classes, owner, path):
    ancestry = library.ancestry(owner)
    for name, local in (item for base in ancestry for item in base.classes.items()):
        if "replaceable" in local.prefixes and not path:
            for choice in _matching(
                library, classes, _constraint(library, ancestry, name, local.bases[0], local)
            ):
                yield ("class", name, choice), f"redeclare {local.kind} {name} = {choice.name}"
    for name, part in library.components(owner).items():
        kind = library.type_of(part)
        if not kind or part.prefixes & {"protected", "final"} or "final" in part.modifier.prefixes:
            continue
        if "replaceable" in kind.prefixes:
            kind = _constraint(library, ancestry, kind.name.rpartition(".")[2], kind.bases[0], kind)
        is_fixed = part.modifier.redeclared_as and "replaceable" not in part.modifier.prefixes
        if "replaceable" in part.prefixes and not is_fixed:
            declared = (part.clause.class_name, part.clause.modifier)
            for choice in _matching(
                library, classes, _constraint(library, ancestry, name, declared, part.owner)
            ):
                yield (part.owner, name, choice, len(path)), f"redeclare {choice.name} {name}"
        elif kind.kind == "record" and part.annotation.get("choicesAllMatching"):
            for choice in _matching(library, classes, kind):
                yield (part.owner, name, choice, bool(path)), f"{name} = {choice.name}()"
        if kind.is_concrete_model:
            for key, modifier in _offers(library, classes, kind, (*path, name)):
                yield key, f"{name}({modifier})"


def _constraint(library, ancestry, name, declared, scope):
    """The class after an element's last `constrainedby`, or else that of its first declaration."""
    first, modifier = declared
    changes = [change.at(name) for base in ancestry for _, change in base.bases]
    for layer in reversed([modifier, *changes]):
        if layer.constraint:
            written = layer.scope.text[: layer.constraint.offset].rpartition("constrainedby")[2].strip()
            return library.resolve(written, layer.scope)
    return library.resolve(first, scope)


def _matching(library, classes, constraint):
    return [
        found
        for found in classes
        if constraint in library.ancestry(found) and "replaceable" not in found.prefixes
    ]
