"""Make sure that a parameter which can be set on the FMU really takes effect."""

import re
from collections import defaultdict
from collections.abc import Container

from .flat import FlatModel, reference, references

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


def restore_bindings(flat: FlatModel) -> None:
    """Given `Part part(C = C)` and an outer modifier `C = 5`, Rumoca binds `part.C` to that very 5."""
    variables, text = flat.tree["variables"], _code(flat, flat.sources)
    passed_on = set(re.findall(r"\b(\w+)\s*=\s*(?:\w+\.)*\1\s*[,)]", text))
    sharing: defaultdict[str, set[str]] = defaultdict(set)
    for name, variable in variables.items():
        if variable["binding_from_modification"] and "Parameter" in variable["variability"]:
            ((kind, binding),) = variable["binding"].items()
            sharing[f"{kind} {binding.get('span') or name}"].add(name)
    for names in sharing.values():
        for name in names:
            if outer := _passed_from(name, names, passed_on):
                variables[name]["binding"] = reference(outer)


def _passed_from(name: str, candidates: set[str], passed_on: set[str]) -> str | None:
    """The nearest candidate whose path is this one's less some components in the middle."""
    parts = name.split(".")
    for dropped in range(1, len(parts)):
        for start in reversed(range(len(parts) - dropped)):
            tail = parts[start + dropped :]
            outer = ".".join(parts[:start] + tail)
            if outer in candidates and not passed_on.isdisjoint(tail):
                return outer
    return None
