"""Build and run small Modelica models given as text."""

import hashlib
import tempfile
from functools import cache
from pathlib import Path

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu

_SCRATCH = tempfile.TemporaryDirectory()


def model_of(body):
    folder = Path(_SCRATCH.name) / hashlib.sha256(body.encode()).hexdigest()[:16]
    folder.mkdir(exist_ok=True)
    (folder / "Snippet.mo").write_text(f"model Snippet\n{body}\nend Snippet;\n", encoding="utf-8")
    return Model("Snippet", packages=(folder / "Snippet.mo",))


@cache
def fmu_of(body):
    return Fmu(build_fmu(model_of(body)))


LAG = """
parameter Real timeConstant(unit="s", min=0) = 1 "Time to reach 63 %";
parameter Integer size = 2;
parameter Real gains[size] = {1, 1};
parameter Integer repeats = 1;
parameter Real rate = 1/timeConstant;
parameter Real gain = repeats*sum(gains);
input Real u(unit="V", start=0);
input Boolean enabled(start=true);
output Real y(unit="V", start=0, fixed=true);
output Boolean positive = u > 0;
discrete output Real held(start=0, fixed=true);
equation
  der(y) = if enabled then rate*(gain*u - y) else 0;
  when sample(0, 1) then held = u; end when;
  assert(timeConstant > 0, "make timeConstant positive");
  assert(u < 100, "u is large", AssertionLevel.warning);
"""
"""A first-order lag with one of each kind of parameter, input and output."""
