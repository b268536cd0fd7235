"""The library's classes, found from its files so that new ones are tested without being listed."""

from heliostore.export.model import LIBRARY
from heliostore.export.outline import Library

STAND_IN = LIBRARY.parents[1] / "python/heliostore/export/builtin/msl/Modelica.mo"
OUTLINE = Library([STAND_IN, LIBRARY])
CLASSES = {found.name: found for found in OUTLINE.walk(OUTLINE.roots["Heliostore"])}


def is_example(found):
    return found.is_concrete_model and any(
        a.name == "Modelica.Icons.Example" for a in OUTLINE.ancestry(found)
    )


EXAMPLES = [name for name, found in CLASSES.items() if is_example(found)]


def short(name):
    return name.removeprefix("Heliostore.")
