"""Build and run small Modelica models given as text."""

import hashlib
import tempfile
from functools import cache
from pathlib import Path

from heliostore.export import Model, build_fmu
from heliostore.runtime import Fmu

_SCRATCH = tempfile.TemporaryDirectory()


def model_of(body):
    folder = Path(_SCRATCH.name) / hashlib.sha256(body.encode()).hexdigest()[:16]
    folder.mkdir(exist_ok=True)
    (folder / "Snippet.mo").write_text(f"model Snippet\n{body}\nend Snippet;\n", encoding="utf-8")
    return Model("Snippet", packages=(folder / "Snippet.mo",))


@cache
def fmu_of(body):
    return Fmu(build_fmu(model_of(body)))
