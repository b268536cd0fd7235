"""Compile a model and pack it, with its sources, as an FMU."""

import hashlib
import sys
import tempfile
import uuid
from collections.abc import Sequence
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi import integrator
from heliostore.fmi.export.catalogue import Catalogue
from heliostore.fmi.export.model import Model, Refusal
from heliostore.fmi.runtime.archive import parse_description, zipped

from .c_source import model_source
from .description import About, model_description
from .frontend import flatten
from .page import PAGE, page
from .program import Program
from .sources import RUNTIME_HEADERS, RUNTIME_SOURCES, WHOLE, whole_source
from .symbolic import Unsupported
from .translation import translate

_BLANK_GUID = f"{{{uuid.UUID(int=0)}}}"
_DEEPEST_EXPRESSION = 20_000


def export(model: Model, destination: Path, platforms: Sequence[str]) -> None:
    try:
        files = fmu_files(_program(model), model.identifier, about(model), platforms)
    except Unsupported as refusal:
        place = f" in {refusal.where}" if refusal.where else ""
        raise Refusal(model.name, f"it does not take {refusal}{place}") from None
    destination.write_bytes(zipped(files))


def fmu_files(program: Program, identifier: str, said: About, platforms: Sequence[str]) -> dict[str, bytes]:
    code = model_source(program, _BLANK_GUID)
    # `c/settings.h` says why it ends in zeros.
    guid = f"{{{uuid.UUID(bytes=hashlib.sha256(code.encode()).digest()[:10] + bytes(6))}}}"
    description = model_description(program, identifier, guid, said)
    files = {
        "modelDescription.xml": description,
        PAGE: page(parse_description(description), said.documentation).encode(),
        f"sources/{WHOLE}": whole_source(identifier, 2).encode(),
        "sources/model.c": code.replace(_BLANK_GUID, guid).encode(),
        **{f"sources/{file.name}": file.read_bytes() for file in (*RUNTIME_SOURCES, *RUNTIME_HEADERS)},
    }
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / "model.c"
        source.write_bytes(files["sources/model.c"])
        for platform in platforms:
            binary = integrator.cached_library([source, *RUNTIME_SOURCES], RUNTIME_HEADERS, platform)
            files[f"binaries/{platform}/{identifier}{binary.suffix}"] = binary.read_bytes()
    return files


def about(model: Model) -> About:
    try:
        catalogue = Catalogue(model.packages)
        found = catalogue.find(model.name)
        if found is None:
            return About()
        # What a base class says, such as how to drive a block, holds for this one too.
        own = (base for base in reversed(catalogue.ancestry(found)) if not base.name.startswith("Modelica."))
        texts = [base.annotation.get("Documentation.info") for base in own]
        experiment = catalogue.experiment(found)
    except InputError:  # the outline reader knows less Modelica than the compiler
        return About()
    return About(found.description, "".join(text for text in texts if isinstance(text, str)), experiment)


def _program(model: Model) -> Program:
    # Expressions are walked recursively, and an unrolled loop makes a deep one.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _DEEPEST_EXPRESSION))
    return Program(translate(flatten(model), model.name))
