"""Parse, instantiate and flatten a model with Rumoca."""

import os
import re
import shutil
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

import rumoca

from heliostore.errors import InputError
from heliostore.fmi.export.model import LIBRARY, STAND_IN, Model, Refusal, modelica_files
from heliostore.fmi.export.openmodelica import find_msl
from heliostore.fmi.export.outline import Class, Library

from ..symbolic import Unsupported
from . import forms
from .bindings import restore_bindings, structural_parameters
from .flat import FlatModel, Node
from .scopes import Modifiers, check_shared, values_in_doubt, with_what_they_read
from .usage import UnknownName, used_classes
from .variants import Variants

_TYPE = re.compile(rb"\btype\s+\w+\s*=")
_ENVIRONMENT = threading.Lock()


def flatten(model: Model) -> FlatModel:
    return _flatten(model, {}, set())


def _flatten(model: Model, known: Modifiers, structural: set[str]) -> FlatModel:
    """`known` are values to use in place of their expressions, and `structural` is what those read."""
    with tempfile.TemporaryDirectory() as scratch:
        name, roots, variants = _prepared(model, known, Path(scratch))
        compiled = _compile(model, name, roots)
    sources = compiled.to_dict("dae")["source_map"]["files"]
    texts = {key: (file, text.encode()) for key, file, text in sources}
    flat = FlatModel(compiled.to_dict("flat"), texts, model.packages)
    strayed = restore_bindings(flat, variants.references)
    folded = {parameter.name for parameter in compiled.parameters if parameter.kind == "structural"}
    flat.structural = structural_parameters(flat, folded)
    for name, variable in flat.tree["variables"].items():
        _complete(name, variable, flat)
    check_shared(flat, variants.shared)
    if values := values_in_doubt(flat, {p: m for p, m in variants.distant.items() if p not in known}):
        read = with_what_they_read(flat, {".".join(path) for path in values})
        return _flatten(model, {**known, **values}, structural | set(read))
    for name in sorted(strayed & flat.structural):
        raise Unsupported(
            f"a size or condition that reads {name}, passed on from an expression, without OpenModelica"
        )
    flat.structural |= structural
    return flat


def _prepared(model: Model, known: Modifiers, scratch: Path) -> tuple[str, list[Path], Variants]:
    """The class to compile, and the files and folders that Rumoca is to read."""
    standard = [STAND_IN]
    while True:
        library = Library([*standard, LIBRARY, *model.packages])
        top, variants = library.add(model.source(), Path("export.mo")), Variants(library, known)
        try:
            used = used_classes(library, top) if model.packages else []
            for found in used:
                if found is not top and not found.file.is_relative_to(LIBRARY) and found.file != STAND_IN:
                    forms.check_class(library, found)
            forms.check_calls(library, used)
            name = variants.of(top)
            break
        except UnknownName as unknown:
            standard = _whole_standard_library(model, unknown, standard)
    roots = [*(standard if standard == [STAND_IN] else _needed_part(standard, used, scratch)), LIBRARY]
    if used and not any(found.file.is_relative_to(LIBRARY) for found in used):
        roots.remove(LIBRARY)
    roots += model.packages
    for number, (original, text) in enumerate(variants.sources):
        file = (
            scratch
            / "variants"
            / str(number)
            / original.name.replace("package.mo", f"{original.parent.name}.mo")
        )
        file.parent.mkdir(parents=True)
        file.write_text(text, encoding="utf-8")
    return name, [*roots, *scratch.glob("variants")], variants


def _whole_standard_library(model: Model, unknown: UnknownName, tried: list[Path]) -> list[Path]:
    if unknown.name in (model.name, *model.redeclare.values()):
        raise InputError(
            f"There is no class {unknown.name}. "
            "`heliostore models` lists the library's; or name your package."
        ) from None
    if not unknown.is_standard or tried != [STAND_IN]:
        raise InputError(
            f"{unknown.place}: {unknown.name} is not found. Declare it or correct the name."
        ) from None
    if not (msl := find_msl()):
        raise InputError(
            f"{unknown.place}: {unknown.name} needs the whole Modelica Standard Library 4.0. "
            "Install OpenModelica, or put the library's folder on MODELICAPATH."
        ) from None
    return [msl, STAND_IN.with_name("ModelicaServices.mo"), *msl.parent.glob("Complex*")]


def _needed_part(packages: list[Path], used: list[Class], scratch: Path) -> list[Path]:
    """Copies with only the files in use, since Rumoca would read thousands."""
    copies = {}
    for file in {found.file for found in used}:
        for package in filter(file.is_relative_to, packages):
            copy = copies[package] = scratch / package.name
            (copy / file.relative_to(package)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy / file.relative_to(package))
    return sorted(copies.values())


def _compile(model: Model, name: str, roots: list[Path]) -> rumoca.Model:
    # Rumoca reads only the roots that the text mentions.
    source = f"{model.source()}// {' '.join(root.stem for root in roots)}\n"
    if name != model.identifier:
        source = (
            f"model {model.identifier} extends {name}; end {model.identifier};{source[source.rindex('//') :]}"
        )
    try:
        with _ENVIRONMENT:
            # Rumoca would load every library on this path.
            search_path = os.environ.pop("MODELICAPATH", None)
            try:
                session = rumoca.Session([str(root) for root in roots])
                return session.loads(source, model=model.identifier, filename="top.mo")
            finally:
                os.environ.update({} if search_path is None else {"MODELICAPATH": search_path})
    except BaseException as error:
        # Rumoca refuses some models by a Rust panic, whose class cannot be imported.
        if not isinstance(error, rumoca.RumocaError) and type(error).__name__ != "PanicException":
            raise
        raise _explained(model, str(error)) from None


def _complete(name: str, variable: Node, flat: FlatModel) -> None:
    tree = flat.tree
    canonical = tree["effective_types"][str(variable["type_id"])]["canonical_type"]
    predefined = (kind.capitalize() for kind, known in tree["predefined_types"].items() if known == canonical)
    variable["type"] = next(
        predefined, "Enumeration" if variable["type_id"] in tree["enumeration_types"] else ""
    )
    variable["is_final"] = bool(tree["variable_final_flags"].get(name))
    public = (*tree["top_level_connectors"], *tree["top_level_input_components"])
    if variable["is_protected"] or ("." in name and re.split(r"[.\[]", name)[0] not in public):
        variable["causality"] = "Empty"
    span = next(iter(variable["start"].values())).get("span") if variable["start"] else None
    if span == variable["source_span"]:  # a zero that Rumoca puts in
        variable["start"] = None
    text = flat.sources.get(span["source"], ("", b""))[1] if span else b""
    variable["start_is_of_type"] = bool(
        span and _TYPE.search(text, text.rfind(b";", 0, span["start"]) + 1, span["start"])
    )


def _user_lines(model: Model) -> Iterator[tuple[Path, int, str]]:
    for file in modelica_files(*model.packages):
        for number, line in enumerate(file.read_text(encoding="utf-8", errors="replace").splitlines(), 1):
            yield file, number, line


def _explained(model: Model, message: str) -> InputError:
    """Rumoca's exceptions carry no position, so look for one."""
    for file in modelica_files(*model.packages):
        for problem in rumoca.validate(file):
            if problem.level == "error":
                position = re.search(r"× (.*)\n.*:(\d+):\d+\]", problem.message)
                reason, line = position.groups() if position else (problem.message, problem.line)
                return InputError(f"{file}, line {line}: {reason}. Correct the Modelica there.")
    reason = re.sub(r"__\d+\b", "", message.splitlines()[0].removeprefix("todae failed: "))
    reason = reason.replace(model.identifier, model.name)
    quoted = re.search(r"(?:unresolved|not found)[^'`]*['`]([^'`]+)['`]", reason)
    mention = re.compile(rf"(?<![\w.]){re.escape(quoted[1])}\b" if quoted else "(?!)")
    place = next(
        (f"{file}, line {number}: " for file, number, line in _user_lines(model) if mention.search(line)), ""
    )
    if not quoted or "Flat reference" in reason:  # the name exists, but Rumoca cannot use it there
        return Refusal(model.name, f"{place}Rumoca says {reason}")
    return InputError(f"{place}{reason}. Declare it or correct the name.")
