"""Replace a component that the exported class only inherits.

Rumoca ignores such a redeclaration. So it is given a copy of the package in which the component is
declared with its new class in the first place.
"""

import re
import shutil
from dataclasses import replace
from pathlib import Path

from heliostore.fmi.export.model import Model
from heliostore.fmi.export.outline import Library


def declare_in_place(model: Model, roots: list[Path], scratch: Path) -> tuple[Model, list[Path]]:
    """The model with the redeclarations that are left, and the roots to load it from."""
    library = Library(roots if model.redeclare else [])
    top = library.find(model.name)
    components = library.components(top) if top else {}
    remaining, copies = dict(model.redeclare), {root: root for root in roots}
    for name, new_class in model.redeclare.items():
        component = components.get(name)
        if not component or component.owner is top or "replaceable" not in component.prefixes:
            continue
        original = component.owner.file
        root = next(root for root in roots if original.is_relative_to(root))
        if copies[root] == root:
            copies[root] = scratch / root.name
            (shutil.copytree if root.is_dir() else shutil.copyfile)(root, copies[root])
        file = copies[root] / original.relative_to(root)
        lines = file.read_text(encoding="utf-8", errors="replace").splitlines(keepends=True)
        declaration = rf"(?<![\w.])[\w.]+(?=\s+{name}\b)"
        lines[component.line - 1], count = re.subn(declaration, new_class, lines[component.line - 1], count=1)
        if count:
            file.chmod(0o644)
            file.write_text("".join(lines), encoding="utf-8")
            del remaining[name]
    return replace(model, redeclare=remaining), list(copies.values())
