"""Compile a model and pack it, with its sources, as an FMU."""

import hashlib
import sys
import tempfile
import uuid
import zipfile
from collections.abc import Sequence
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi import integrator
from heliostore.fmi.export.model import Model

from .bindings import restore_bindings
from .c_source import model_source
from .cross_check import cross_check
from .description import model_description
from .frontend import USE_OPENMODELICA, flatten
from .program import Program
from .symbolic import Unsupported
from .translation import translate

_OWN = Path(__file__).parent / "c"
RUNTIME_SOURCES = (_OWN / "fmi2.c", _OWN / "newton.c", *integrator.INTEGRATOR_SOURCES)
RUNTIME_HEADERS = (*sorted(_OWN.glob("*.h")), _OWN / "instance.c", *integrator.HEADERS)
_DEEPEST_EXPRESSION = 20_000


def export(model: Model, destination: Path, platforms: Sequence[str]) -> None:
    program = _program(model)
    digest = hashlib.sha256(model_source(program, "").encode()).digest()
    guid = f"{{{uuid.UUID(bytes=digest[:16])}}}"
    names = ["model.c", *(source.name for source in RUNTIME_SOURCES)]
    with (
        tempfile.TemporaryDirectory() as scratch,
        zipfile.ZipFile(destination, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        source = Path(scratch) / "model.c"
        source.write_text(model_source(program, guid), encoding="utf-8")
        archive.writestr("modelDescription.xml", model_description(program, model.identifier, guid, names))
        for file in (source, *RUNTIME_SOURCES, *RUNTIME_HEADERS):
            archive.write(file, f"sources/{file.name}")
        for platform in platforms:
            binary = integrator.cached_library([source, *RUNTIME_SOURCES], RUNTIME_HEADERS, platform)
            archive.write(binary, f"binaries/{platform}/{model.identifier}{binary.suffix}")


def _program(model: Model) -> Program:
    flat = flatten(model)
    # Expressions are walked recursively, and an unrolled loop makes a deep one.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _DEEPEST_EXPRESSION))
    try:
        cross_check(model, flat)
        restore_bindings(flat)
        return Program(translate(flat, model.name))
    except Unsupported as refusal:
        place = f" in {refusal.where}" if refusal.where else ""
        raise InputError(
            f"The built-in exporter cannot export {model.name}: it does not take {refusal}{place}. "
            f"{USE_OPENMODELICA}"
        ) from None
