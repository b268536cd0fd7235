"""Parse, instantiate and flatten a model with Rumoca."""

import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import rumoca

from heliostore.errors import InputError
from heliostore.fmi.export.model import LIBRARY, Model, modelica_files

from .inherited import declare_in_place

Node = dict[str, Any]

STAND_IN = Path(__file__).parent / "msl" / "Modelica.mo"
USE_OPENMODELICA = "OpenModelica takes more of the language: try --exporter openmodelica."


@dataclass
class FlatModel:
    tree: Node
    sources: dict[int, tuple[str, bytes]]
    structural: set[str]

    def origin(self, span: Node | None) -> str:
        """The source text of an expression or equation, with its file and line."""
        if not span or span["source"] not in self.sources:
            return "a generated equation"
        file, text = self.sources[span["source"]]
        quoted = " ".join(text[span["start"] : span["end"]].decode(errors="replace").split())
        line = text.count(b"\n", 0, span["start"]) + 1
        return f"`{quoted[:120]}` ({Path(file).name}, line {line})"


def walk(tree: Any) -> Iterator[tuple[str, Any]]:
    """Every key and value below a node."""
    if isinstance(tree, list):
        for element in tree:
            yield from walk(element)
    elif isinstance(tree, dict):
        for key, child in tree.items():
            yield key, child
            if key not in ("span", "component_ref"):
                yield from walk(child)


def flatten(model: Model) -> FlatModel:
    try:
        with tempfile.TemporaryDirectory() as scratch:
            compiled = _compile(*declare_in_place(model, [LIBRARY, *model.packages], Path(scratch)))
    except rumoca.RumocaError as error:
        raise InputError(_explain(model, str(error))) from None
    except BaseException as error:
        # Rumoca refuses some models by a Rust panic, whose class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        raise InputError(_explain(model, str(error))) from None
    sources = compiled.to_dict("dae")["source_map"]["files"]
    return FlatModel(
        compiled.to_dict("flat"),
        {key: (file, text.encode()) for key, file, text in sources},
        {parameter.name for parameter in compiled.parameters if parameter.kind == "structural"},
    )


def _compile(model: Model, packages: list[Path]) -> rumoca.Model:
    def load(*standard_library: Path) -> rumoca.Model:
        roots = (*standard_library, *packages)
        # Rumoca reads only the roots that the text mentions.
        source = f"{model.source()}// {' '.join(root.stem for root in roots)}\n"
        session = rumoca.Session([str(root) for root in roots])
        return session.loads(source, model=model.identifier, filename="export.mo")

    try:
        return load(STAND_IN)
    except rumoca.RumocaError:
        missing = _beyond_stand_in(model)
        if not missing:
            raise
    from heliostore.fmi.export.openmodelica import find_msl

    msl = find_msl()
    if msl is None:
        raise InputError(
            f"{model.name} uses {missing}, which needs the whole Modelica Standard Library 4.0. "
            "Install OpenModelica, or put the library's folder on MODELICAPATH."
        )
    return load(msl, *msl.parent.glob("ModelicaServices*"), *msl.parent.glob("Complex*"))


def _beyond_stand_in(model: Model) -> str | None:
    """The first name of the standard library in the user's files that the stand-in lacks."""
    declared = set(re.findall(r"\w+", STAND_IN.read_text(encoding="utf-8")))
    for _, _, line in _user_lines(model):
        for name in re.findall(r"\b(?:Modelica|SI)(?:\.\w+)+", line):
            if not declared.issuperset(name.split(".")):
                return name
    return None


def _user_lines(model: Model) -> Iterator[tuple[Path, int, str]]:
    for file in modelica_files(*model.packages):
        for number, line in enumerate(file.read_text(encoding="utf-8", errors="replace").splitlines(), 1):
            yield file, number, line


def _explain(model: Model, message: str) -> str:
    """Rumoca's exceptions carry no position, so look for one."""
    for file in modelica_files(*model.packages, LIBRARY):
        for problem in rumoca.validate(file):
            if problem.level == "error":
                position = re.search(r"× (.*)\n.*:(\d+):\d+\]", problem.message)
                reason, line = position.groups() if position else (problem.message, problem.line)
                return f"{file}, line {line}: {reason}. Correct the Modelica there."
    reason = message.splitlines()[0].removeprefix("todae failed: ").replace(model.identifier, model.name)
    quoted = re.search(r"(?:unresolved|not found)[^'`]*['`]([^'`]+)['`]", reason)
    if not quoted:
        return f"The built-in exporter cannot compile {model.name}: {reason}. {USE_OPENMODELICA}"
    if quoted[1] in (model.name, *model.redeclare.values()):
        return (
            f"There is no class {quoted[1]}. `heliostore models` lists the library's; or name your package."
        )
    mention = re.compile(rf"(?<![\w.]){re.escape(quoted[1])}\b")
    places = (f"{file}, line {number}: " for file, number, line in _user_lines(model) if mention.search(line))
    return f"{next(places, '')}{reason}. Declare it or correct the name."
