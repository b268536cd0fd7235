"""The pages in fmus/, made from the FMUs' own model descriptions."""

from itertools import groupby
from pathlib import Path

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.fmi.runtime.interface import interface
from support.library import CLASSES, FMUS

FOLDER = Path(__file__).resolve().parents[2] / "fmus"
INTRODUCTION = """\
# The catalogue of FMUs

`heliostore export --all` builds these FMUs into this folder, and `heliostore export MODEL` builds one.
[FMUs in other tools](../docs/fmus.md) says how to run them.
Each page lists inputs, outputs and settable parameters, in SI units unless a name says otherwise.
`python scripts/catalogue.py` writes the pages from the FMUs' model descriptions.
"""


def package_of(name):
    return name.rpartition(".")[0].removesuffix(".Blocks")


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(cell.replace('|', '&#124;') for cell in line)} |\n" for line in lines)


def index_page():
    rows = [
        [f"[{name}]({package_of(name)}.md#{name.replace('.', '').lower()})", CLASSES[name].description]
        for name in FMUS
    ]
    return f"{INTRODUCTION}\n{table(['Model', 'Description'], rows)}"


def package_page(package):
    parts = [f"# {package} FMUs\n"]
    for name in (name for name in FMUS if package_of(name) == package):
        parts += [f"## {name}\n", f"{CLASSES[name].description}.\n"]
        for key, group in interface(Fmu(build_fmu(CLASSES[name].name)).description).items():
            rows = [[f"`{entry.name}`", entry.unit, entry.default, entry.description] for entry in group]
            lines = [[key[:-1].capitalize(), "Unit", "Default", "Description"], *rows]
            if key == "outputs":
                lines = [[name, unit, description] for name, unit, _, description in lines]
            if rows:
                parts.append(table(lines[0], lines[1:]))
    return "\n".join(parts)


PACKAGES = [package for package, _ in groupby(FMUS, package_of)]
