"""Make sure that a parameter which can be set on the FMU really takes effect."""

import re
from collections.abc import Container, Mapping

from heliostore.fmi.export.outline import Modifier

from .flat import FlatModel, Node, reference, references, walk
from .forms import refusal

Content = tuple[list[str], list[Node]]

_STRINGS_AND_COMMENTS = re.compile(r'"(?:[^"\\]|\\.)*"|//[^\n]*|/\*.*?\*/', re.DOTALL)
_CONDITIONAL_COMPONENT = re.compile(r"(?<!end )\bif\b((?:(?!\bthen\b)[^;])*?)(?:\bannotation\b|;)")


def structural_parameters(flat: FlatModel, reported: set[str]) -> set[str]:
    """Those whose values Rumoca used while it flattened."""
    tree = flat.tree
    selecting = {
        name
        for selection in tree.get("parameter_branch_selections", [])
        for names in selection["references"]
        for name in names
    }
    # Rumoca calls more parameters structural than it folds into the equations.
    folded = {name for name in reported - set(references(tree)) if not tree["variable_final_flags"].get(name)}
    # It keeps no record of what the conditions of components read.
    spans = [variable["source_span"] for variable in tree["variables"].values()]
    spans += [equation["span"] for equation in tree["equations"]]
    code = _code(flat, {span["source"] for span in spans})
    conditions = set(re.findall(r"\w+", " ".join(_CONDITIONAL_COMPONENT.findall(code))))
    return selecting | folded | {name for name in tree["variables"] if name.rpartition(".")[2] in conditions}


def _code(flat: FlatModel, files: Container[int]) -> str:
    text = b"\n".join(source for key, (_, source) in flat.sources.items() if key in files)
    return _STRINGS_AND_COMMENTS.sub(" ", text.decode(errors="replace"))


def restore_bindings(flat: FlatModel, bound: Mapping[tuple[str, ...], Modifier]) -> set[str]:
    """Bind each variable or record that is set to another's name to that name.

    Rumoca may put in the other's value: given `Part part(C = C)` and an outer `C = 5`, that very 5.
    Returns those for which it may have used a wrong value while it flattened.
    """
    variables, suspects = flat.tree["variables"], {}
    before = {name: _content(variable["binding"]) for name, variable in variables.items()}
    sources = {}
    for name, variable in variables.items():
        parts = name.split(".")
        path = tuple(part.partition("[")[0] for part in parts)
        length = next((k for k in range(1, len(path) + 1) if path[:k] in bound), 0)
        if not length or not variable["binding"]:
            continue
        binding, fields = bound[path[:length]], parts[length:]
        source = ".".join([*parts[: binding.depth], binding.text, *fields])
        indices = re.findall(r"\d+", " ".join(re.findall(r"\[.*?\]", "".join(parts[binding.depth : length]))))
        if source in variables:
            sources[name] = source
            variable["binding"] = reference(
                source, [] if "each" in binding.prefixes else list(map(int, indices))
            )
            if fields or before[name][0] not in ([], [source]):
                suspects[name] = bool(fields)
        elif fields and binding.scope:
            raise refusal(f"binding a record to {binding.text}", binding.scope, binding.offset)
    return {
        name
        for name, is_field in suspects.items()
        if not (is_field and _was_passed_on(name, sources, before))
    }


def _was_passed_on(name: str, sources: dict[str, str], before: dict[str, Content]) -> bool:
    source = name
    for _ in range(len(sources)):
        source = sources.get(source, source)
        if before[name] in (before[source], _content(reference(source))):
            return True
    return False


def _content(expression: Node | None) -> Content:
    return references(expression), [node["value"] for key, node in walk(expression) if key == "Literal"]
