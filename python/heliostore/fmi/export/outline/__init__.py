"""What Modelica files declare and annotate, read without a compiler.

Rumoca hands over flattened equations only. Lists of models, default experiments and diagrams need the
classes as they are written.
"""

from heliostore.fmi.export.outline.elements import (
    Call,
    Class,
    Clause,
    Component,
    Connection,
    Expression,
    Modifier,
)
from heliostore.fmi.export.outline.library import Library
from heliostore.fmi.export.outline.parser import words
from heliostore.fmi.export.outline.tokens import Tokens

__all__ = [
    "Call",
    "Class",
    "Clause",
    "Component",
    "Connection",
    "Expression",
    "Library",
    "Modifier",
    "Tokens",
    "words",
]
