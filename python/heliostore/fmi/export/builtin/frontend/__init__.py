"""From classes to one flat model: by omc for users' classes where it is installed, else by Rumoca."""

from heliostore.fmi.export.model import Model
from heliostore.fmi.export.openmodelica import flattens

from . import with_omc, with_rumoca
from .flat import FlatModel, Node, references, walk

__all__ = ["FlatModel", "Node", "flatten", "references", "walk"]


def flatten(model: Model) -> FlatModel:
    return (with_omc if flattens(model) else with_rumoca).flatten(model)
