"""What Modelica files declare and annotate, read without a compiler.

Rumoca hands over flattened equations only. Lists of models, default experiments and diagrams need the
classes as they are written.
"""

from heliostore.fmi.export.outline.elements import Call, Class, Component, Connection, Expression, Modifier
from heliostore.fmi.export.outline.library import Library

__all__ = ["Call", "Class", "Component", "Connection", "Expression", "Library", "Modifier"]
